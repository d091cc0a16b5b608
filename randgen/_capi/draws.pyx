"""Runs the kernels without the GIL, for scalar parameters: one value at a time, or an array of them.

A value depends only on its position, so one that is asked for alone can come from a *run* that the vector
kernel computed ahead. The position is always the generator's own, and a run never moves it. A run is as long
as the use of the last ones warrants: a law that is seldom drawn, or whose parameters change, gets none.
If they change at every draw, the law's shortcut takes over for a stretch of positions: see lookahead.pxd.
"""
from cpython.mem cimport PyMem_RawFree, PyMem_RawMalloc
from cpython.ref cimport Py_INCREF, Py_XDECREF
from libc.float cimport DBL_MAX, DBL_MIN
from libc.stdint cimport uint8_t
from libc.string cimport memcpy, memset

from randgen._capi.call cimport Call, Entry, admit, compute, describe, is_ordinary
from randgen._capi.per_thread cimport release_at_thread_exit, set_thread_item, thread_item
from randgen._cpu.atomic cimport atomic_read, replace_if
from randgen._driver.runner cimport refuse_stalled
from randgen._driver.stream cimport Stream
from randgen._kernels.core.batch cimport PART
from randgen._kernels.core.law cimport Law, Parameter
from randgen._kernels.core.loc_scale cimport located, scaled
from randgen._kernels.core.lookahead cimport INPUT_PARTS, INPUT_SLOTS, NO_INPUT, WINDOW, Lookahead
from randgen._kernels.core.scratch cimport BATCH
from randgen._kernels.core.workspace cimport allocate_source
from randgen._math.bits cimport as_bits

from randgen._capi.laws import FIXED, LAWS, UNLISTED


cdef extern from *:
    """
    #define LAW_NAME(parameters, name, ...) #name,
    #define LAW_ARITY(parameters, ...) parameters,
    static const char *const LAW_NAMES[] = {RANDGEN_LAWS(LAW_NAME)};
    static const int LAW_ARITIES[] = {RANDGEN_LAWS(LAW_ARITY)};
    """
    const char** LAW_NAMES
    const int* LAW_ARITIES


cdef enum:
    UNLISTED_LAWS = 1
    MOST_LAWS = 128
    NO_LAW = MOST_LAWS
    SLOTS = 6  # laws with parameters that can have a run at one time
    PATIENT_DRAWS = 8  # a state that draws no more than these takes no memory
    LEAST_STREAK = 6  # draws in close succession before the first run
    SHORTEST_RUN = 16  # each further one that is used to its end doubles the next, up to BATCH
    MOST_STREAK = LEAST_STREAK + 6
    # Draws count as close within so many positions. Beyond, the unused values cost more than a lone draw.
    CLOSE_STANDARD = 8
    CLOSE = 4
    LEAST_CHANGES = 16  # close draws in a row that no run serves, before a shortcut is taken
    STRETCH = 4096  # positions for which it is then taken


ctypedef int (*Way)(State* state, int law, const double* parameters, int itemsize, void* out) noexcept nogil


# The last call of one law, which stays set up for the next.
cdef struct Slot:
    Run run
    int law, itemsize  # the itemsize is 0 until the parameters have been admitted
    double parameters[MAX_PARAMETERS]
    int changes
    uint64_t stretch_start, stretch  # the positions for which the shortcut is taken
    double* room
    Call call


cdef struct Ahead:
    uint8_t slot_of[MOST_LAWS]  # a hint: the slot may have gone to another law since
    int next_slot
    Slot slots[SLOTS]
    double values[3 + SLOTS][BATCH]
    Lookahead inputs

cdef Entry ALL_ENTRIES[MOST_LAWS]
cdef Entry* ENTRIES = &ALL_ENTRIES[<int>UNLISTED_LAWS]
cdef Way ALL_WAYS[MOST_LAWS]  # to one value of eight bytes from a keyed source
cdef Way* WAYS = &ALL_WAYS[<int>UNLISTED_LAWS]


cdef int enter(int number, Law law, tuple fixed) except -1:
    cdef Entry* entry = &ENTRIES[number]
    cdef Parameter rule
    cdef int k
    entry.kernel, entry.kernel32, entry.check = law.kernel, law.kernel32, law.check
    entry.limits, entry.table, entry.integer, entry.dealt = &law.limits, law.table, law.integer, law.dealt
    entry.shortcut, entry.parameters = law.shortcut, len(law.parameters)
    entry.given = entry.parameters - len(fixed)
    if entry.given == 1:
        WAYS[number] = short_with_one if law.shortcut else with_one
    elif entry.given == 2:
        WAYS[number] = short_with_two if law.shortcut else with_two
    else:
        WAYS[number] = short_with_any if law.shortcut else with_any
    for k in range(entry.parameters):
        rule = law.parameters[k]
        entry.rules[k], entry.whole[k] = <PyObject*>rule, rule.integer
        entry.low[k], entry.high[k] = rule.low, rule.high
        entry.fixed[k] = fixed[k - entry.given] if k >= entry.given else 0
    return 0


cdef dict enter_all():
    cdef int number
    assert len(UNLISTED) == UNLISTED_LAWS and len(LAWS) == RANDGEN_LAW_COUNT <= MOST_LAWS - len(UNLISTED)
    numbers = {}
    for number in range(RANDGEN_LAW_COUNT):
        name = LAW_NAMES[number].decode()
        numbers[name] = number
        enter(number, LAWS[name], FIXED.get(name, ()))
        assert ENTRIES[number].given == LAW_ARITIES[number], name
    for number, name in enumerate(UNLISTED):
        numbers[name] = -1 - number
        enter(-1 - number, UNLISTED[name], ())
    for number in range(RANDGEN_STANDARD_LAWS):
        WAYS[number] = standard
    WAYS[numbers["exponential"]], WAYS[numbers["normal"]] = exponential, normal
    WAYS[numbers["uniform"]] = uniform
    return numbers


NUMBERS = enter_all()
cdef dict BY_NUMBER = {NUMBERS[name]: law for name, law in (LAWS | UNLISTED).items()}


cdef void free_source(void* source) noexcept nogil:
    PyMem_RawFree(source)


if release_at_thread_exit(free_source):
    raise OSError("the system has no thread-local storage left")


cdef Source* source_of_thread() noexcept nogil:
    cdef Source* source = <Source*>thread_item
    if source == NULL:
        source = allocate_source()
        if source == NULL or set_thread_item(source):
            PyMem_RawFree(source)
            return NULL
    return source


cdef void forget_inputs(Lookahead* inputs) noexcept nogil:
    inputs.missed = NO_INPUT
    memset(inputs.window, 0xFF, sizeof(inputs.window))


cdef void forget_runs(State* state) noexcept nogil:
    cdef int k
    for k in range(RANDGEN_STANDARD_LAWS):
        state.head.runs[k] = Run(0, 0, NULL, 0)
    if state.ahead:
        for k in range(SLOTS):
            (<Ahead*>state.ahead).slots[k].itemsize = 0
        forget_inputs(&(<Ahead*>state.ahead).inputs)


cdef void drop_runs(State* state) noexcept nogil:
    """Frees their memory. The state can still draw."""
    if state.ahead:
        PyMem_RawFree(state.ahead)
    state.ahead, state.lone_draws = NULL, 0
    forget_runs(state)


cdef void start(State* state, Fallback fallback) noexcept nogil:
    """A state without a source."""
    state.head.table, state.head.position = NULL, &state.own_position
    state.head.atomic = state.head.failed = False
    state.keys, state.bitgen, state.fallback, state.ahead = NULL, NULL, fallback, NULL
    state.generator = state.stream = NULL
    state.lender, state.source, state.counted, state.one_thread = NULL, NULL, False, False
    state.own_position = state.threads = state.lone_draws = state.key_ahead[0] = state.key_ahead[1] = 0
    forget_runs(state)


cdef int attach(State* state, generator) except -1:
    """Makes a started state draw from a Generator or a RandomState.

    It gets no source if only the driver can serve it: one that holds fixed positions, or can run out.
    """
    cdef Stream stream = generator._stream
    state.threads = min(stream.threads or 0, 2**62)
    if stream.ars:
        state.keys, state.head.position = &stream.ars.keys, &stream.ars.position
    elif stream.bitgen and not hasattr(stream.bit_generator, "_settle"):
        state.bitgen = stream.bitgen
    Py_INCREF(generator)
    Py_INCREF(stream)
    state.generator, state.stream = <PyObject*>generator, <PyObject*>stream
    return 0


cdef int detach(State* state) except -1:
    cdef PyObject* generator = state.generator
    cdef PyObject* stream = state.stream
    state.generator = state.stream = NULL
    state.keys, state.bitgen, state.head.position = NULL, NULL, &state.own_position
    Py_XDECREF(generator)
    Py_XDECREF(stream)
    return 0


cdef void start_branch(State* child, const State* parent) noexcept nogil:
    """A state at position 0, for the caller to give its `own_keys`. It has no source if the parent is not
    keyed. The two may be one."""
    if child == parent:
        drop_runs(child)
        child.own_position = 0
        return
    start(child, parent.fallback)
    child.head.table, child.threads, child.one_thread = parent.head.table, parent.threads, parent.one_thread
    if parent.keys:
        child.keys = &child.own_keys


cdef inline int before_wrap(uint64_t first, uint64_t n) noexcept nogil:
    """How many of n positions one batch may hold."""
    return min(n - 1, ~first) + 1


cdef int fail(State* state, Fault fault, int law, const double* parameters, int itemsize, void* out,
              size_t n) noexcept nogil:
    cdef Request request = Request(law, parameters, itemsize, out, n)
    return state.fallback(state, fault, &request)


cdef inline bint is_known(int law, int itemsize) noexcept nogil:
    if not -UNLISTED_LAWS <= law < <int>RANDGEN_LAW_COUNT:
        return False
    return itemsize == 8 or itemsize == 4 or ENTRIES[law].integer and (itemsize == 2 or itemsize == 1)


cdef int fill(State* state, int law, const double* parameters, int itemsize, void* out,
              size_t n) noexcept nogil:
    """Writes the next n values. Returns 0, or what the fallback does."""
    cdef Call call
    cdef size_t done = 0, step
    if not is_known(law, itemsize):
        return fail(state, NO_SUCH_LAW, law, parameters, itemsize, out, n)
    describe(&call, &ENTRIES[law], parameters)
    if not admit(&call, parameters, call.entry.given):
        return fail(state, REFUSED, law, parameters, itemsize, out, n)
    if state.keys == NULL and state.bitgen == NULL:
        return fail(state, NEEDS_DRIVER, law, parameters, itemsize, out, n)
    call.batch.source = source_for(state, n)
    if call.batch.source == NULL:
        return fail(state, NO_MEMORY, law, parameters, itemsize, out, n)
    call.batch.first = take_positions(state, n) if state.keys else 0
    step = <int>BATCH if state.keys else call.entry.dealt
    while done < n:
        call.batch.n = before_wrap(call.batch.first, min(n - done, step))
        compute(&call, itemsize, <char*>out + done * itemsize)
        if call.batch.source.stalled:
            return fail(state, STALLED, law, parameters, itemsize, out, n)
        done += call.batch.n
        call.batch.first += call.batch.n
    return 0


cdef void make_room(State* state) noexcept nogil:
    """Without memory there are no runs, and the values are the same."""
    cdef Ahead* ahead = <Ahead*>PyMem_RawMalloc(sizeof(Ahead))
    cdef int k
    state.ahead, state.lone_draws = ahead, 0
    if ahead:
        memset(ahead.slot_of, 0, sizeof(ahead.slot_of))
        ahead.next_slot = 0
        forget_inputs(&ahead.inputs)
        for k in range(SLOTS):
            ahead.slots[k].law, ahead.slots[k].room = NO_LAW, ahead.values[RANDGEN_STANDARD_LAWS + k]


cdef inline Ahead* room_of(State* state) noexcept nogil:
    if state.ahead == NULL:
        state.lone_draws += 1
        if state.lone_draws > PATIENT_DRAWS:
            make_room(state)
    return <Ahead*>state.ahead


cdef inline void copy_item(void* out, const void* values, uint64_t offset, int itemsize) noexcept nogil:
    if itemsize == 8:
        memcpy(out, <const char*>values + 8 * offset, 8)
    else:
        memcpy(out, <const char*>values + 4 * offset, 4)


cdef inline void renew(Run* run, double* room, uint64_t close, Call* call, uint64_t position, int itemsize,
                       void* out) noexcept nogil:
    """Gives the value at a position that the run does not hold, from a new run if that promises to pay."""
    if position - (run.first + run.count) < close:
        run.streak += run.streak < MOST_STREAK
    else:
        run.streak -= run.streak > 0
    call.batch.first = position
    if run.streak < LEAST_STREAK or room == NULL:
        run.streak = min(run.streak, LEAST_STREAK)
        run.first, run.count = position + 1, 0
        compute(call, itemsize, out)
        return
    call.batch.n = before_wrap(position, min(SHORTEST_RUN << (run.streak - LEAST_STREAK), <int>BATCH))
    call.batch.source.total = call.batch.n
    compute(call, itemsize, room)
    run.first, run.count, run.values = position, call.batch.n, room
    call.batch.n = 1
    copy_item(out, room, 0, itemsize)


cdef int renew_standard(State* state, int law, uint64_t position, double* out) noexcept nogil:
    cdef Ahead* ahead = room_of(state)
    cdef Call call
    describe(&call, &ENTRIES[law], NULL)
    call.unusual, call.batch.source = False, source_for(state, 1)
    if call.batch.source == NULL:
        return fail(state, NO_MEMORY, law, NULL, 8, out, 1)
    renew(&state.head.runs[law], &ahead.values[law][0] if ahead else NULL, CLOSE_STANDARD, &call, position, 8,
          out)
    return 0


cdef inline int standard_at(State* state, int law, uint64_t position, double* out) noexcept nogil:
    cdef const Run* run = &state.head.runs[law]
    if position - run.first >= run.count:
        return renew_standard(state, law, position, out)
    out[0] = run.values[position - run.first]
    return 0


cdef Slot* new_slot(State* state, int law) noexcept nogil:
    """The slots go round in turn. NULL if the state has no memory for them."""
    cdef Ahead* ahead = room_of(state)
    if ahead == NULL:
        return NULL
    cdef Slot* slot = &ahead.slots[ahead.next_slot]
    ahead.slot_of[law + UNLISTED_LAWS] = ahead.next_slot
    ahead.next_slot = (ahead.next_slot + 1) % SLOTS
    slot.law, slot.itemsize, slot.run = law, 0, Run(0, 0, NULL, 0)
    slot.changes = slot.stretch_start = slot.stretch = 0
    describe(&slot.call, &ENTRIES[law], slot.parameters)
    return slot


cdef inline Slot* slot_for(State* state, int law) noexcept nogil:
    cdef Ahead* ahead = <Ahead*>state.ahead
    cdef Slot* slot = &ahead.slots[ahead.slot_of[law + UNLISTED_LAWS]] if ahead else NULL
    return slot if slot and slot.law == law else new_slot(state, law)


cdef int draw_again(State* state, Slot* slot, void* out) noexcept nogil:
    """With the parameters of the slot's last draw."""
    cdef uint64_t position = take_positions(state, 1)
    if position - slot.run.first < slot.run.count:
        copy_item(out, slot.run.values, position - slot.run.first, slot.itemsize)
        return 0
    slot.call.batch.source = source_for(state, 1)
    if slot.call.batch.source == NULL:
        return fail(state, NO_MEMORY, slot.law, slot.parameters, slot.itemsize, out, 1)
    renew(&slot.run, slot.room, CLOSE, &slot.call, position, slot.itemsize, out)
    return 0


cdef inline int draw_in_slot(State* state, int law, const double* parameters, int given, int itemsize,
                             void* out) noexcept nogil:
    """A parameter that is a count repeats by chance, so a branch on that alone would be mispredicted."""
    cdef Slot* slot = slot_for(state, law)
    if slot == NULL:
        return fill(state, law, parameters, itemsize, out, 1)
    cdef uint64_t position, kept, differing = slot.itemsize ^ itemsize
    cdef Run* run = &slot.run
    cdef int k
    for k in range(given):
        differing |= as_bits(slot.parameters[k]) ^ as_bits(parameters[k])
        slot.parameters[k], slot.call.batch.column[k] = parameters[k], parameters + k
    kept = 0 - <uint64_t>(differing == 0)
    if kept & (run.count | (run.streak >= LEAST_STREAK)):
        slot.changes = 0
        return draw_again(state, slot, out)
    slot.itemsize = 0
    if not admit(&slot.call, parameters, given):
        return fail(state, REFUSED, law, parameters, itemsize, out, 1)
    slot.call.batch.source = source_for(state, 1)
    if slot.call.batch.source == NULL:
        return fail(state, NO_MEMORY, law, parameters, itemsize, out, 1)
    position = take_positions(state, 1)
    run.streak = kept & (run.streak + 1) * (position - run.first < CLOSE)
    slot.changes = (slot.changes + 1) * (position - run.first < CLOSE_STANDARD)
    if slot.changes == LEAST_CHANGES:
        slot.changes, slot.stretch_start, slot.stretch = 0, position, STRETCH
    run.first, run.count = position + 1, 0
    slot.itemsize, slot.call.batch.first = itemsize, position
    compute(&slot.call, itemsize, out)
    return 0


# Loops over one or two parameters cost more than their work, unless the compiler knows the number.

cdef int with_one(State* state, int law, const double* parameters, int itemsize, void* out) noexcept nogil:
    return draw_in_slot(state, law, parameters, 1, 8, out)


cdef int with_two(State* state, int law, const double* parameters, int itemsize, void* out) noexcept nogil:
    return draw_in_slot(state, law, parameters, 2, 8, out)


cdef int with_any(State* state, int law, const double* parameters, int itemsize, void* out) noexcept nogil:
    return draw_in_slot(state, law, parameters, ENTRIES[law].given, itemsize, out)


cdef bint fill_window(State* state, Lookahead* inputs) noexcept nogil:
    """The one that a shortcut has missed. False if there is no memory."""
    cdef int number = inputs.missed
    cdef Call call
    inputs.missed = NO_INPUT
    describe(&call, &ENTRIES[number // (INPUT_PARTS * INPUT_SLOTS)], NULL)
    call.batch.source = source_for(state, WINDOW)
    if call.batch.source == NULL:
        return False
    inputs.window[number] = inputs.position // WINDOW
    call.batch.n, call.batch.first = WINDOW, inputs.window[number] * WINDOW
    call.batch.draw = number // INPUT_SLOTS % INPUT_PARTS * PART + number % INPUT_SLOTS
    call.entry.kernel(&call.batch, inputs.values[number])
    return True


cdef inline bint take_position(State* state, uint64_t position) noexcept nogil:
    """False if another thread has taken it."""
    if state.head.atomic:
        return replace_if(state.head.position, position, position + 1)
    state.head.position[0] = position + 1
    return True


cdef inline bint takes_shortcut(State* state, int law, const double* parameters, int given,
                                double* out) noexcept nogil:
    """Where it does not, it takes no position."""
    cdef Ahead* ahead = <Ahead*>state.ahead
    cdef const Entry* entry = &ENTRIES[law]
    cdef uint64_t position = atomic_read(state.head.position)
    cdef double completed[MAX_PARAMETERS]
    cdef double value
    cdef int k
    if ahead == NULL:
        return False
    cdef const Slot* slot = &ahead.slots[ahead.slot_of[law + UNLISTED_LAWS]]
    if slot.law != law or position - slot.stretch_start >= slot.stretch:
        return False
    for k in range(given):
        if not is_ordinary(entry, k, parameters[k]):
            return False
    if given < entry.parameters:
        memcpy(completed, entry.fixed, sizeof(completed))
        memcpy(completed, parameters, given * sizeof(double))
        parameters = completed
    ahead.inputs.position = position
    value = entry.shortcut(&ahead.inputs, parameters)
    while ahead.inputs.missed != NO_INPUT:
        if not fill_window(state, &ahead.inputs):
            return False
        value = entry.shortcut(&ahead.inputs, parameters)
    if value != value or not take_position(state, position):
        return False
    out[0] = value
    return True


cdef int short_with_one(State* state, int law, const double* parameters, int itemsize,
                        void* out) noexcept nogil:
    if takes_shortcut(state, law, parameters, 1, <double*>out):
        return 0
    return with_one(state, law, parameters, itemsize, out)


cdef int short_with_two(State* state, int law, const double* parameters, int itemsize,
                        void* out) noexcept nogil:
    if takes_shortcut(state, law, parameters, 2, <double*>out):
        return 0
    return with_two(state, law, parameters, itemsize, out)


cdef int short_with_any(State* state, int law, const double* parameters, int itemsize,
                        void* out) noexcept nogil:
    if takes_shortcut(state, law, parameters, ENTRIES[law].given, <double*>out):
        return 0
    return with_any(state, law, parameters, itemsize, out)


# These come from the standard runs, whatever their parameters.

cdef int standard(State* state, int law, const double* parameters, int itemsize, void* out) noexcept nogil:
    return standard_at(state, law, take_positions(state, 1), <double*>out)


cdef int exponential(State* state, int law, const double* parameters, int itemsize, void* out) noexcept nogil:
    cdef double x
    if not is_ordinary(&ENTRIES[law], 0, parameters[0]):
        return with_any(state, law, parameters, itemsize, out)
    if standard_at(state, RANDGEN_LAW_standard_exponential, take_positions(state, 1), &x):
        return -1
    (<double*>out)[0] = scaled(x, parameters[0])
    return 0


cdef int normal(State* state, int law, const double* parameters, int itemsize, void* out) noexcept nogil:
    cdef double x
    if not (is_ordinary(&ENTRIES[law], 0, parameters[0]) and is_ordinary(&ENTRIES[law], 1, parameters[1])):
        return with_any(state, law, parameters, itemsize, out)
    if standard_at(state, RANDGEN_LAW_standard_normal, take_positions(state, 1), &x):
        return -1
    (<double*>out)[0] = located(x, parameters[0], parameters[1])
    return 0


cdef int uniform(State* state, int law, const double* parameters, int itemsize, void* out) noexcept nogil:
    """A value that rounds up to `high` is left to the kernel."""
    cdef double u, low = parameters[0], high = parameters[1]
    cdef Call call
    if not DBL_MIN <= high - low <= DBL_MAX:
        return with_any(state, law, parameters, itemsize, out)
    cdef uint64_t position = take_positions(state, 1)
    if standard_at(state, RANDGEN_LAW_random, position, &u):
        return -1
    (<double*>out)[0] = located(u, low, high - low)
    if (<double*>out)[0] < high:
        return 0
    describe(&call, &ENTRIES[law], parameters)
    call.unusual, call.batch.first, call.batch.source = False, position, source_for(state, 1)
    if call.batch.source == NULL:
        return fail(state, NO_MEMORY, law, parameters, itemsize, out, 1)
    compute(&call, itemsize, out)
    return 0


cdef int draw_otherwise(State* state, int law, const double* parameters, int itemsize,
                        void* out) noexcept nogil:
    if state.keys == NULL or itemsize < 4 or not is_known(law, itemsize):
        return fill(state, law, parameters, itemsize, out, 1)
    if has_new_key(state):
        forget_runs(state)
        state.key_ahead[0], state.key_ahead[1] = state.keys.word[0], state.keys.word[1]
    return (WAYS[law] if itemsize == 8 else with_any)(state, law, parameters, itemsize, out)


cdef inline bint has_new_key(const State* state) noexcept nogil:
    return (state.keys.word[0] ^ state.key_ahead[0]) | (state.keys.word[1] ^ state.key_ahead[1]) != 0


cdef int draw(State* state, int law, const double* parameters, int itemsize, void* out) noexcept nogil:
    """`fill` for one value."""
    if itemsize == 8 and is_known(law, 8) and state.keys and not has_new_key(state):
        return WAYS[law](state, law, parameters, 8, out)
    return draw_otherwise(state, law, parameters, itemsize, out)


cdef int given_parameters(int law) noexcept nogil:
    return ENTRIES[law].given


cdef tuple law_and_parameters(int law, const double* parameters):
    """What the driver takes for the same draw."""
    cdef const Entry* entry = &ENTRIES[law]
    cdef int k
    values = []
    for k in range(entry.parameters):
        if k >= entry.given:
            values.append(entry.fixed[k])
        elif entry.whole[k]:
            values.append(<int64_t>as_bits(parameters[k]))
        else:
            values.append(parameters[k])
    return BY_NUMBER[law], tuple(values)


cdef int raise_fault(Fault fault) except -1:
    """For those that the driver would not find again."""
    if fault == STALLED:
        refuse_stalled()
    if fault == NO_SUCH_LAW:
        raise ValueError("this version of randgen has no such law, or no such item size for it")
    if fault == NOT_KEYED or fault == NEEDS_DRIVER:
        raise TypeError(
            "branch needs the bit generator ARS, whose values depend on a key and a position alone. "
            "Use randgen.default_rng(seed)"
        )
    raise MemoryError("cannot allocate working space")
