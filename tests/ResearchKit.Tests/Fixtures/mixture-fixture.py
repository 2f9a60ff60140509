"""Writes mixture-points.csv, and what scikit-learn's BayesianGaussianMixture makes of it to mixture-expected.csv."""
import numpy as np
from sklearn.mixture import BayesianGaussianMixture

random = np.random.default_rng(1)
planted = [(300, [0, 0, 0]), (200, [7, 1, -3]), (100, [2, 8, 4])]
points = np.vstack([mean + random.normal(size=(count, 3)) @ (np.eye(3) + 0.4 * random.normal(size=(3, 3))) for count, mean in planted]).round(3)
fit = BayesianGaussianMixture(
    n_components=3, weight_concentration_prior=1, reg_covar=0, tol=1e-10, max_iter=5000, n_init=20, random_state=1).fit(points)
expected = np.column_stack([fit.weights_, fit.means_, fit.covariances_.reshape(3, 9)])[np.argsort(-fit.weights_)]
header = ["weight", "x", "y", "z"] + [a + b for a in "xyz" for b in "xyz"]
np.savetxt("mixture-points.csv", points, fmt="%.3f", delimiter=",", header="x,y,z", comments="")
np.savetxt("mixture-expected.csv", expected, fmt="%.6f", delimiter=",", header=",".join(header), comments="")
