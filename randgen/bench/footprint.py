"""Source text with which a fresh interpreter measures its own memory, without importing the benchmarks."""

# It defines peak(): the most bytes that have been resident so far.
# Linux's ru_maxrss would also count the parent's memory at the fork.
PEAK = """
import ctypes, sys

def peak():
    if sys.platform == "linux":
        with open("/proc/self/status") as status:
            return 1024 * int(status.read().partition("VmHWM:")[2].split()[0])
    if sys.platform == "win32":
        process, counters = ctypes.c_void_p(-1), (ctypes.c_size_t * 9)()  # PROCESS_MEMORY_COUNTERS
        if not ctypes.windll.kernel32.K32GetProcessMemoryInfo(process, counters, ctypes.sizeof(counters)):
            raise ctypes.WinError()
        return counters[1]  # PeakWorkingSetSize
    import resource
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
"""
