"""The full thin-shell equations, as a system of the first order. Primes are d/ds. These are (6.3) to (6.7):

u_r' =  ε_s cos φ + χ sin φ        (rH)' = N_θ - r q_r
u_z' = -ε_s sin φ + χ cos φ        (rV)' = -r q_z
χ'   =  κ_s                        (rM)' = M_θ cos φ + r Q

N_s = H cos φ - V sin φ            ε_s = (1 - ν²) N_s / Et - ν u_r / r     N_θ = Et u_r / r + ν N_s
Q  = -H sin φ - V cos φ            κ_s = M / D - ν χ cos φ / r             M_θ = (1 - ν²) D χ cos φ / r + ν M
"""

from __future__ import annotations

import numpy as np

from .._base.checks import Array
from .._base.wall_constants import decay_rate, on_a_bed
from .._numerics.collocation import Coupling
from .symbols import CHI, FORCES, LOAD, MOVEMENTS, RH, RM, RV, U_R, U_Z, Stations, Stored

# The vertical force follows from the load by itself, and u_z appears on no right-hand side.
COUPLING = Coupling(leading=slice(RV, RV + 1), coupled=np.array([U_R, CHI, RH, RM]))
ALL_COUPLED = Coupling(leading=slice(0), coupled=np.arange(LOAD))  # as on a foundation
_SHEAR_FACTOR = 5 / 6


def system(at: Stations, shear: bool) -> Array:
    """A in y' = A y + b, with b as its last column: (row, column + 1, *stations)."""
    r, cos, sin, nu, Et, D = at.r, at.cos, at.sin, at.nu, at.Et, at.D
    stretch = (1 - nu**2) / (Et * r)  # ε_s for a unit r N_s
    skew = -stretch * sin * cos
    nu_cos_by_r = nu * cos / r
    nu_sin_by_r = nu * sin / r
    A = np.zeros((6, 7, *r.shape))

    A[U_R, U_R] = -nu_cos_by_r
    A[U_R, CHI] = sin
    A[U_R, RH] = stretch * cos**2
    A[U_R, RV] = skew

    A[U_Z, U_R] = nu_sin_by_r
    A[U_Z, CHI] = cos
    A[U_Z, RH] = skew
    A[U_Z, RV] = stretch * sin**2

    A[CHI, CHI] = -nu_cos_by_r
    A[CHI, RM] = 1 / (D * r)

    A[RH, U_R] = Et / r
    A[RH, RH] = nu_cos_by_r
    A[RH, RV] = -nu_sin_by_r
    A[RH, LOAD] = -r * at.q_r

    A[RV, LOAD] = -r * at.q_z

    A[RM, CHI] = (1 - nu**2) * D * cos**2 / r
    A[RM, RH] = -sin
    A[RM, RV] = -cos
    A[RM, RM] = nu_cos_by_r

    if np.count_nonzero(at.eps_T) or np.count_nonzero(at.M_T):
        _add_temperature(A, at)
    if np.count_nonzero(at.k):
        add_foundation(A, at)
    if shear:
        _add_shear(A, at)
    return A


def _add_temperature(A: Array, at: Stations) -> None:
    swelling = (1 + at.nu) * at.eps_T  # ε_s of a wall whose hoops are held
    A[U_R, LOAD] += swelling * at.cos
    A[U_Z, LOAD] -= swelling * at.sin
    A[CHI, LOAD] -= at.M_T / at.D
    A[RH, LOAD] -= at.Et * at.eps_T
    A[RM, LOAD] += (1 - at.nu) * at.M_T * at.cos


def add_foundation(A: Array, at: Stations) -> None:
    """The bed pushes back along the normal, with k times w = u_r sin φ + u_z cos φ."""
    rk = at.r * at.k
    A[RH, U_R] += rk * at.sin**2
    A[RH, U_Z] += rk * at.sin * at.cos
    A[RV, U_R] += rk * at.sin * at.cos
    A[RV, U_Z] += rk * at.cos**2


def _add_shear(A: Array, at: Stations) -> None:
    """The middle surface turns by the shear strain more than its normal does."""
    slip = 2 * (1 + at.nu) / (_SHEAR_FACTOR * at.Et * at.r)  # that strain for a unit r Q
    A[U_R, RH] += slip * at.sin**2
    A[U_R, RV] += slip * at.sin * at.cos
    A[U_Z, RH] += slip * at.sin * at.cos
    A[U_Z, RV] += slip * at.cos**2


def fields(at: Stations, state: Array) -> Stored:
    """The results, from the state (component, *stations)."""
    r, cos, sin, nu = at.r, at.cos, at.sin, at.nu
    H = state[RH] / r
    V = state[RV] / r
    M = state[RM] / r
    eps_theta = state[U_R] / r
    kappa_theta = state[CHI] * cos / r

    N_s = H * cos - V * sin
    Q = -H * sin - V * cos
    N_theta = at.Et * (eps_theta - at.eps_T) + nu * N_s
    M_theta = (1 - nu**2) * at.D * kappa_theta + nu * M + (1 - nu) * at.M_T
    return Stored(state[U_R], state[U_Z], state[CHI], N_s, N_theta, at.side * Q, at.side * M, at.side * M_theta)


def state_of(stored: Stored, r: Array, cos: Array, sin: Array, side: Array | float) -> Array:
    """The inverse of ``fields``."""
    Q = side * stored.Q
    H = stored.N_s * cos - Q * sin
    V = -stored.N_s * sin - Q * cos
    M = side * stored.M_s
    return np.array([stored.u_r, stored.u_z, stored.rotation, r * H, r * V, r * M])


def natural_units(at: Stations, node: int, columns: int) -> Array:
    """A unit for each component, and 1 for each load, taken at one node of each panel: (column, panel).

    In these units each component is the square root of an energy. A displacement and its force are then alike in
    size, and the user's own choice of units cannot matter.
    """
    r, D = at.r[:, node], at.D[:, node]
    beta = decay_rate(at.sin[:, node] / r, at.t[:, node], at.nu[:, node])
    length = 1 / np.maximum(on_a_bed(beta, at.k[:, node], D), 1 / r)  # over which a disturbance is felt
    stiffness = np.ones((columns, len(r)))
    stiffness[RH] = at.Et[:, node] * length / r
    stiffness[RM] = r * D / length
    stiffness[RV] = (r * D / length**3)[r.argmax()]  # the same everywhere, for rV does not die away
    stiffness[MOVEMENTS] = 1 / stiffness[FORCES]
    return np.sqrt(stiffness)
