"""Calls with a stack of parameters, covering each way in which a row can be drawn."""

import numpy as np

import randgen

nan, inf = np.nan, np.inf


def covariances(k, count):
    x = randgen.default_rng(k).standard_normal((count, k, k + 2))
    return x @ x.mT / k


def spread(low, high, *shape):
    return randgen.default_rng(2).uniform(low, high, shape)


class Stack:
    """`stacked` has the arguments whose first axis is the stack."""

    def __init__(self, name, stacked, **others):
        self.name, self.stacked, self.others = name, {k: np.asarray(v) for k, v in stacked.items()}, others
        self.arguments = self.stacked | others
        self.count = len(next(iter(stacked.values())))

    def draw(self, rng, index=..., **options):
        given = {name: value[index] for name, value in self.stacked.items()}
        return getattr(rng, self.name)(**given, **self.others, **options)


def normals(k, count, **options):
    return Stack(
        "multivariate_normal", {"mean": spread(-9, 9, count, k), "cov": covariances(k, count)}, **options
    )


def wisharts(name, k, count, **options):
    return Stack(name, {"df": k - 1 + spread(0.1, 4, count), "scale": covariances(k, count)}, **options)


ODD_ALPHAS = [[1, 1, 1], [1e-3, 0, 0.02], [0, 0, 0], [1e308, 2, 1e300], [5e-324, 0, 1e-320], [0.05, 0.05, 0]]
ODD_COVS = [
    np.eye(3) + 1,
    np.ones((3, 3)),
    np.zeros((3, 3)),
    [[1, 2, 0], [2, 1, 0], [0, 0, 1]],
    [[1, 1, 0], [1, 1, 0], [0, 0, 5]],
    [[1, 0, 0], [0, nan, 0], [0, 0, 2]],
    [[1, nan, 0], [0.5, 1, 0], [0, 0, inf]],
    [[inf, 0, 0], [0, 1, 1], [0, 1, 1]],
]
ODD_SCALES = {
    "df": [4, nan, inf, 4, 4],
    "scale": [*[np.eye(2) + 1] * 3, [[1, nan], [0, 1]], [[inf, 1], [1, 2]]],
}
ODD_WEIGHTS = [[1, 2, 3, 0], [1e308, 1e308, 5e-324, 1e-323], [5e-324] * 4, [1e-300, 0, 1, 1e-280]]

STACKS = {
    "alphas": Stack("dirichlet", {"alpha": spread(0, 3, 250, 5)}),
    "alphas, some tiny": Stack("dirichlet", {"alpha": spread(0, 0.1, 600, 2)}, dtype="float32"),
    "alphas, all tiny": Stack("dirichlet", {"alpha": spread(0, 0.01, 9, 9)}, dtype="float32"),
    "alphas, odd": Stack("dirichlet", {"alpha": ODD_ALPHAS * 3}),
    "alphas, gaps": Stack("dirichlet", {"alpha": [[1, 2], [nan, inf], [inf, 3], [inf, inf], [1e-3, 1e-3]]}),
    "alphas, long": Stack("dirichlet", {"alpha": spread(0, 1, 3, 1100) * [[1], [1e-5], [1e9]]}),
    **{
        f"normals of {k}": normals(k, count)
        for k, count in [(1, 40), (2, 9), (3, 350), (4, 9), (7, 40), (32, 33), (61, 3)]
    },
    "normals, float32": normals(3, 40, dtype="float32", method="cholesky"),
    "means": Stack("multivariate_normal", {"mean": spread(-9, 9, 70, 6)}, cov=np.eye(6) + 1),
    "means, singular": Stack("multivariate_normal", {"mean": spread(-9, 9, 70, 6)}, cov=np.ones((6, 6))),
    "covariances, odd": Stack(
        "multivariate_normal", {"cov": ODD_COVS * 5}, mean=[1, 2, 3], method="eigh", check_valid="ignore"
    ),
    **{
        f"{name} of {k}": wisharts(name, k, count)
        for name in ("wishart", "inverse_wishart")
        for k, count in [(1, 9), (2, 9), (3, 200), (4, 9), (11, 20), (47, 3)]
    },
    "wishart, float32": wisharts("wishart", 3, 9, dtype="float32"),
    "wishart, gaps": Stack("wishart", ODD_SCALES),
    "inverse_wishart, gaps": Stack("inverse_wishart", ODD_SCALES),
    "weights": Stack("subsets", {"weights": spread(0, 1, 350, 200)}, n=200, k=3),
    "weights, all drawn": Stack("subsets", {"weights": spread(0, 1, 9, 13)}, n=13, k=13),
    "weights, odd": Stack("subsets", {"weights": ODD_WEIGHTS}, n=4, k=3),
    "weights, odd and many": Stack(
        "subsets", {"weights": np.pad(ODD_WEIGHTS, [(0, 0), (0, 300)])}, n=304, k=3
    ),
}
