"""`branch`: the derivation of keys, its refusals, and a child's life cycle."""

import copy
import enum
import pickle

import numpy as np
import pytest

import randgen
from randgen import ARS, default_rng
from randgen.bit_generators.ars import encrypt


def key_of(source):
    return getattr(source, "bit_generator", source).state["state"]["key"]


def documented_key(key, label):
    if isinstance(label, int):
        return encrypt((6 << 124) + ((label < 0) << 64) + label % 2**64, key)
    data = label.encode("utf-8", "surrogatepass")
    for start in range(0, len(data) + 1, 15):
        piece = data[start : start + 15]
        key = encrypt((7 << 124) + (len(piece) << 120) + int.from_bytes(piece, "little"), key)
    return key


INTEGERS = [0, 1, -1, 2**31, 2**32, -(2**63), 2**63 - 1, 2**63, 2**64 - 1]
STRINGS = ["", "\0", "\0\0", "1", "a", "a\0", "é", "e\u0301", "日本語" * 4, "\U0001f3b2", "\ud800"]
STRINGS += ["x" * n for n in (7, 8, 9, 14, 15, 16, 29, 30, 31, 1000)]


@pytest.mark.parametrize("label", INTEGERS + STRINGS, ids=lambda label: ascii(label)[:24])
def test_a_key_is_derived_as_documented(label):
    child = ARS(5).branch(label)
    assert child.state["state"] == {"key": documented_key(key_of(ARS(5)), label), "position": 0}
    assert default_rng(5).branch(label).bit_generator.state == child.state


def test_different_sequences_of_labels_give_different_keys():
    labels = INTEGERS + STRINGS + ["ab", "c", "bc", "abc"]
    paths = [(a,) for a in labels] + [(a, b) for a in labels for b in labels]
    keys = {key_of(ARS(1).branch(*path)) for path in paths} | {key_of(ARS(1))}
    assert len(keys) == len(paths) + 1


def test_a_child_depends_on_the_key_and_labels_alone_and_the_parent_stays():
    rng = default_rng(1, threads=3)
    first = rng.branch("a", 2).random(4)
    assert rng.bit_generator.position == 0
    rng.random(7), rng.spawn(2)
    child = rng.branch("a").branch(2)
    assert type(child) is randgen.Generator and child.threads == 3
    assert (child.random(4) == first).all()
    assert rng.bit_generator.position == 7
    assert not np.isin(default_rng(2).branch("a", 2).random(4), first).any()


def test_other_types_of_integer_and_string_name_the_same_branch():
    class Day(enum.IntEnum):
        THIRD = 3

    class Step(enum.StrEnum):
        BIRTH = "birth"

    ars = ARS(1)
    for label in (np.int8(3), np.uint64(3), np.array(3), Day.THIRD):
        assert ars.branch(label).state == ars.branch(3).state
    for label in (np.str_("birth"), Step.BIRTH):
        assert ars.branch(label).state == ars.branch("birth").state
    assert ars.branch(np.uint64(2**64 - 1)).state == ars.branch(2**64 - 1).state
    assert ars.branch(np.int64(-1)).state == ars.branch(-1).state


@pytest.mark.parametrize(
    "label",
    [1.0, np.float32(2), None, b"a", True, np.True_, (1, 2), [1], np.arange(1), np.ma.masked_all(2)[:0]],
)
def test_a_label_of_another_type_is_refused(label):
    with pytest.raises(TypeError, match="a label must be an integer or a string, got"):
        default_rng(1).branch("fine", label)


def test_other_refusals():
    rng = default_rng(1)
    for label in (2**64, -(2**63) - 1, 10**5000):
        with pytest.raises(ValueError, match=r"from -2\*\*63 to 2\*\*64 - 1, got"):
            rng.branch(label)
    with pytest.raises(ValueError, match="masked"):
        rng.branch(np.ma.array(3, mask=True))
    with pytest.raises(TypeError, match="at least one label"):
        rng.branch()
    with pytest.raises(TypeError, match=r"branch needs the bit generator ARS.*PCG64 is read in sequence"):
        default_rng(np.random.PCG64(1)).branch(1)


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda rng: pickle.loads(pickle.dumps(rng))])
def test_a_child_pickles_spawns_and_branches(clone):
    child = default_rng(1, threads=2).branch("a", 1)
    child.random(3), child.spawn(1)
    other = clone(child)
    assert other.threads == 2
    assert other.random() == child.random()
    assert key_of(other.branch(2)) == key_of(child.branch(2))
    assert key_of(other.spawn(1)[0]) == key_of(child.spawn(1)[0])


def test_the_spawned_children_of_a_branch_are_its_own():
    rng = default_rng(1)
    families = [
        rng.spawn(3),
        rng.branch(0).spawn(3),
        rng.branch(1).spawn(3),
        [rng.branch(i) for i in range(3)],
    ]
    assert len({key_of(child) for family in families for child in family}) == 12
    assert key_of(rng.branch(0).spawn(1)[0]) == key_of(families[1][0])


def test_a_subclass_branches_into_its_own_class():
    class Dice(randgen.Generator):
        def __init__(self, bit_generator):
            super().__init__(bit_generator)
            self.sides = 6

    class Named(ARS):
        def __init__(self, seed, name):
            super().__init__(seed)
            self.name = name

    child = Dice(Named(1, "mine")).branch(4)
    assert (type(child), child.sides, child.bit_generator.name) == (Dice, 6, "mine")
    assert child.random() == default_rng(1).branch(4).random()


def test_numpy_can_draw_from_a_branch():
    assert np.random.Generator(ARS(1).branch("a")).random() == default_rng(1).branch("a").random()
