"""An epidemic among agents who are born and die. How many deaths do a few more vaccinations prevent?

python examples/epidemic.py [picture.png]
"""

import sys

import numpy as np
from matplotlib.figure import Figure

import randgen

PEOPLE, FIRST_CASES, WEEKS, RUNS = 2000, 40, 30, 100
CONTACTS = 1.2  # infectious contacts of a case in a week
RECOVERY, FATALITY, BIRTH, DEATH = 0.45, 0.05, 0.002, 0.002  # chances in a week
COVERAGES = 0.20, 0.22  # the two policies: the share of people, and of the newborn, that is vaccinated
SUSCEPTIBLE, INFECTED, IMMUNE = range(3)


def deaths(luck, coverage):
    """One epidemic's toll. `luck(ids, *labels)` gives the generator for one decision about those agents."""

    def happens(ids, chance, *labels):
        return luck(ids, *labels).bernoulli(chance, size=len(ids), dtype=bool)

    def newcomers(ids):
        return np.where(happens(ids, coverage, "vaccination"), IMMUNE, SUSCEPTIBLE)

    ids, toll = np.arange(PEOPLE), 0
    state = newcomers(ids)
    state[:FIRST_CASES] = INFECTED
    for week in range(WEEKS):
        ill = state == INFECTED
        risk = 1 - np.exp(-CONTACTS * ill.mean())
        state[happens(ids, risk * (state == SUSCEPTIBLE), "infection", week)] = INFECTED
        killed = happens(ids, FATALITY * ill, "fatality", week)
        state[happens(ids, RECOVERY * ill, "recovery", week)] = IMMUNE
        toll += np.count_nonzero(killed)
        alive = ~(killed | happens(ids, DEATH, "other death", week))
        ids, state = ids[alive], state[alive]

        # A child's ID comes from its parent's, so it is the same under both policies.
        parents = ids[happens(ids, BIRTH, "birth", week)]
        children = luck(parents, "child", week).integers(2**63, size=len(parents))
        ids, state = np.append(ids, children), np.append(state, newcomers(children))
    return toll


def in_order(rng):
    return lambda ids, *labels: rng


def by_id(rng):
    return lambda ids, *labels: rng.branch(*labels).at(ids)


rng = randgen.default_rng(1)
designs = {
    "a seed for each policy": lambda run, policy: in_order(rng.branch(run, policy)),
    "one seed for both": lambda run, policy: in_order(rng.branch(run)),
    "branch and at": lambda run, policy: by_id(rng.branch(run)),
}
tolls = {
    name: np.array(
        [[deaths(luck(run, k), share) for k, share in enumerate(COVERAGES)] for run in range(RUNS)]
    )
    for name, luck in designs.items()
}
prevented = {name: toll[:, 0] - toll[:, 1] for name, toll in tolls.items()}
variances = {name: each.var(ddof=1) for name, each in prevented.items()}
for name, each in prevented.items():
    error = np.sqrt(variances[name] / RUNS)
    print(f"{name:22}  prevented {each.mean():4.1f} +/- {error:.1f}, variance {variances[name]:5.1f}")
gain = variances["one seed for both"] / variances["branch and at"]
print(f"branch and at need {gain:.0f} times fewer runs than one seed")

figure = Figure(figsize=(7.5, 2.9), layout="constrained")
axes = figure.subplots(1, 3, sharex=True, sharey=True)
for ax, (name, toll) in zip(axes, tolls.items(), strict=True):
    ax.plot(*toll.T, ".")
    ax.axline((toll.mean(), toll.mean()), slope=1, color="black", linestyle="--", linewidth=1)
    ax.set(title=name, xlabel=f"deaths, {COVERAGES[0]:.0%} vaccinated")
axes[0].set_ylabel(f"deaths, {COVERAGES[1]:.0%} vaccinated")
figure.savefig(sys.argv[1] if len(sys.argv) > 1 else "epidemic.png", dpi=80)
