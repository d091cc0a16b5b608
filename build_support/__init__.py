"""What `setup.py` decides: which compiler, for which CPUs, and with which flags. It is not installed."""
