"""Writes the *-extra reference files: the pipe-beam and arch-impact cases that the main files do not reach.

It shares no method with the product. The arch keeps all its element forces and goes to HiGHS, the gourd is a
general constrained minimum on a sampled wall, and the time is an integrated equation of motion.
Run it in this folder with SciPy: python3 pipe_impact.py
"""
import csv

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, linprog, minimize
from scipy.special import ellipe

# Units are N, mm and MPa.
BEAM_COLUMNS = (
    "diameter_mm thickness_mm span_mm yield_stress_mpa "
    "impactor_mass_kg impactor_diameter_mm velocity_m_s load_position support section"
)
BEAMS = [
    (114.3, 3.5, 800, 431.5, 400, 220, 8, 0.5, "fixed", "gourd"),
    (114.3, 3.5, 800, 431.5, 400, 100, 3, 0.3, "simple", "gourd"),
    (508, 12.7, 3000, 451.1, 1730, 750, 9.9, 0.5, "simple", "gourd"),
    (318.5, 10.3, 9000, 235, 4000, 1500, 5, 0.5, "fixed", "gourd"),
    (406.4, 9.5, 2000, 315, 9000, 2000, 9, 0.5, "fixed", "gourd"),
    (406.4, 6.4, 1200, 235, 3000, 1000, 3, 0.5, "fixed", "ellipse"),
    (406.4, 6.4, 1200, 235, 3000, 1000, 14, 0.5, "fixed", "ellipse"),
    (609.6, 9.5, 2500, 315, 9000, 1800, 12, 0.2, "fixed", "half-moon"),
]
ARCH_COLUMNS = (
    "diameter_mm thickness_mm span_mm yield_stress_mpa half_angle_deg elements load_position support "
    "impactor_mass_kg impactor_diameter_mm velocity_m_s"
)
ARCHES = [
    (318.5, 17, 6000, 315, 50, 20, 0.45, "fixed", 4000, 1400, 8),
    (318.5, 17, 6000, 315, 50, 20, 0.3, "fixed", 4000, 1400, 8),
    (355.6, 19, 8000, 235, 80, 20, 0.75, "pinned", 6000, 1600, 7),
    (216.3, 12, 5000, 235, 12, 20, 0.2, "pinned", 1500, 1000, 6),
    (267.4, 14, 4400, 235, 90, 7, 0.43, "fixed", 3000, 1200, 6),
    (400, 40, 2500, 235, 30, 40, 0.5, "fixed", 20000, 2400, 9),
    (400, 45, 3000, 235, 60, 60, 0.5, "pinned", 20000, 2400, 9),
    # Two nodes make the largest hinge only in an arch as stubby as this.
    (400, 140, 205, 235, 90, 20, 0.7, "pinned", 90000, 1600, 9),
    (267.4, 4, 3000, 235, 48, 20, 0.5, "fixed", 1400, 1000, 9),
]


def modulus(d, t):
    return (d**3 - (d - 2 * t) ** 3) / 6


def ellipse(d, t, dent, nose):
    b = (d - dent) / 2
    a = brentq(lambda a: 4 * a * ellipe(1 - (b / a) ** 2) - np.pi * d, b * (1 - 1e-9), d)
    return 4 / 3 * (a * b * b - (a - t) * (b - t) ** 2)


def half_moon(d, t, dent, nose):
    def radius(phi):
        return np.pi * d / (2 * (phi + np.sin(phi)))

    phi = brentq(lambda phi: radius(phi) * (1 - np.cos(phi)) - (d - dent), 1e-6, np.pi)
    return 2 * radius(phi) ** 2 * t * (2 * np.sin((phi + np.sin(phi)) / 2) - np.sin(phi) * (1 + np.cos(phi)))


def gourd(d, t, dent, nose):
    """The unknowns are two curvatures and three lengths, for D = 1. A point of the wall is a complex number."""

    def arcs(u):
        return zip((u[0], u[1], -2 * d / nose), u[2:])

    def chord(curvature, length):
        return length * np.sinc(curvature * length / 2 / np.pi) * np.exp(0.5j * curvature * length)

    def closure(u):
        point, heading = 0, 0
        for curvature, length in arcs(u):
            point, heading = point + np.exp(1j * heading) * chord(curvature, length), heading + curvature * length
        return [point.real, point.imag - (1 - dent / d), heading - np.pi, sum(u[2:]) - np.pi / 2]

    def slopes(function):
        return lambda u: np.array([(np.array(function(u + h)) - function(u - h)) / 2e-5 for h in 1e-5 * np.eye(5)]).T

    def bending(u):
        return sum((curvature - 2) ** 2 * length for curvature, length in arcs(u))

    tries = [
        minimize(
            bending,
            start,
            jac=slopes(bending),
            method="SLSQP",
            bounds=[(0, None)] * 5,
            constraints={"type": "eq", "fun": closure, "jac": slopes(closure)},
            options={"ftol": 1e-15, "maxiter": 300},
        )
        for start in ([1.8, 3, 0.8, 0.6, 0.1], [1, 4, 0.5, 0.7, 0.3], [0.2, 6, 0.4, 0.6, 0.5])
    ]
    best = min((each for each in tries if np.abs(closure(each.x)).max() < 1e-10), key=lambda each: each.fun)
    point, heading, heights, weights = 0, 0, [], []
    for curvature, length in arcs(best.x):
        along = (np.arange(20000) + 0.5) / 20000 * length
        heights.extend((point + np.exp(1j * heading) * chord(curvature, along)).imag)
        weights.extend([length / 20000] * 20000)
        point, heading = point + np.exp(1j * heading) * chord(curvature, length), heading + curvature * length
    heights, weights = np.array(heights), np.array(weights)
    order = np.argsort(heights)
    axis = np.interp(np.pi / 4, np.cumsum(weights[order]), heights[order])
    return 2 * d * d * t * np.sum(np.abs(heights - axis) * weights)


def collapse(d, t, span, stress, half_angle, n, loaded, support, strength):
    """The load, and the rotation of each node for a unit displacement. The unknowns are N/Np, M/Mp and PL/Mp."""
    plastic, squash = stress * modulus(d, t), stress * np.pi * t * (d - t)
    angles = np.linspace(-half_angle, half_angle, n + 1)
    nodes = span / 2 / np.sin(half_angle) * np.column_stack([np.sin(angles), np.cos(angles)])
    balance = np.zeros((n + 1, 2, 2 * n + 2))
    for e in range(n):
        length = np.linalg.norm(nodes[e + 1] - nodes[e])
        along = (nodes[e + 1] - nodes[e]) / length
        force = np.zeros((2, 2 * n + 2))
        force[:, e] = along * squash * span / plastic
        force[:, n + e + 1] = np.array([-along[1], along[0]]) * span / length
        force[:, n + e] = -force[:, n + e + 1]
        balance[e] -= force
        balance[e + 1] += force
    balance[loaded, 1, -1] = -1
    pins = [0, n] if support == "pinned" else []
    bounds = [(-1, 1)] * n + [(0, 0) if node in pins else (None, None) for node in range(n + 1)] + [(0, None)]
    ends = [(e, node) for e in range(n) for node in (e, e + 1)]
    share = np.where(np.arange(n + 1) == loaded, strength, 1)
    rows, limits = [], []

    def tangent(e, node, sign, axial):
        row, nu = np.zeros(2 * n + 2), np.pi / 2 * axial
        row[e], row[n + node] = np.pi / 2 * np.sin(nu), sign / share[node]
        rows.append(row)
        limits.append(np.cos(nu) + nu * np.sin(nu))

    for end in ends:
        tangent(*end, 1, 0)
        tangent(*end, -1, 0)
    while True:
        # The rows are scaled up so that the solver's absolute tolerance does not end the refinement early.
        found = linprog(
            -np.eye(2 * n + 2)[-1],
            1e3 * np.array(rows),
            1e3 * np.array(limits),
            balance[1:-1].reshape(-1, 2 * n + 2),
            np.zeros(2 * n - 2),
            bounds,
            method="highs-ds",
            options={"primal_feasibility_tolerance": 1e-9, "dual_feasibility_tolerance": 1e-9},
        )
        z = found.x
        broken = [(e, node) for e, node in ends if abs(z[n + node]) / share[node] - np.cos(np.pi / 2 * z[e]) > 1e-10]
        if not broken:
            rotations = (-1e3 * found.ineqlin.marginals @ np.array(rows))[n:-1] / span
            rotations[pins] = 0
            return z[-1] * plastic / span, (rotations + rotations[::-1]) / 2 if 2 * loaded == n else rotations
        for e, node in broken:
            tangent(e, node, np.sign(z[n + node]), z[e])


def hinges(rotations):
    signs = np.sign(rotations) * (np.abs(rotations) > 1e-6 * np.abs(rotations).max())
    return np.split(rotations, np.flatnonzero(np.diff(signs)) + 1)


def strike(d, t, stress, mass, nose, velocity, collapse_load, lever_arm, member):
    constant = 185 if nose > 3.5 * d else 161 * (nose / d) ** 0.11

    def dent_load(dent):
        return constant * stress * t * t / 4 * (max(dent, 0) / d) ** 0.8

    def excess(dent):
        return dent_load(dent) - collapse_load(dent)

    deeper = next((dent for dent in np.linspace(0, d - 2 * t, 6)[1:] if excess(dent) > 0), None)
    limit = d - 2 * t if deeper is None else brentq(excess, 0.02 * d, deeper, xtol=1e-8)
    load = collapse_load(limit)

    def rest(_, state):
        return state[1]

    def motion(_, state):
        return [1e3 * state[1], -(dent_load(state[0]) if state[0] < limit else load) / mass]

    rest.terminal = True
    path = solve_ivp(motion, [0, 10], [0, velocity], events=rest, rtol=1e-12, atol=1e-12)
    total = path.y[0, -1]
    dent = min(limit, 0.4 * d)
    capacity = dent_load(dent) * dent / 1.8 + (load * 1.355 * t / d * lever_arm(limit) if limit <= 0.4 * d else 0)
    result = {
        "limit_dent_mm": limit,
        "collapse_load_kn": load / 1e3,
        "dent_mm": min(total, limit),
        f"{member}_displacement_mm": max(0, total - limit),
        "total_displacement_mm": total,
        "energy_capacity_kj": capacity / 1e6,
        "utilization": 500 * mass * velocity**2 / capacity,
    }
    return result | {"response_time_ms": 1e3 * path.t[-1]} if member == "beam" else result


def beam(d, t, span, yield_stress, mass, nose, velocity, position, support, section):
    shape = {"ellipse": ellipse, "half-moon": half_moon, "gourd": gourd}[section]
    stress, arm, ends = 1.2 * yield_stress, span * position * (1 - position), modulus(d, t) * (support == "fixed")
    return strike(
        d,
        t,
        stress,
        mass,
        nose,
        velocity,
        lambda dent: stress * (ends + min(modulus(d, t), shape(d, t, dent, nose))) / arm,
        lambda _: arm,
        "beam",
    )


def arch(d, t, span, yield_stress, degrees, n, position, support, mass, nose, velocity):
    def dented(dent):
        return collapse(
            d,
            t,
            span,
            1.2 * yield_stress,
            np.radians(degrees),
            n,
            round(position * n),
            support,
            ellipse(d, t, dent, nose) / modulus(d, t),
        )

    def lever_arm(dent):
        largest = max(hinges(dented(dent)[1]), key=lambda hinge: abs(hinge.sum()))
        print(f"{d}x{t} at {degrees} deg: the largest hinge has {len(largest)} node(s)")
        return 1 / abs(largest.sum())

    return strike(d, t, 1.2 * yield_stress, mass, nose, velocity, lambda dent: dented(dent)[0], lever_arm, "arch")


def write(name, columns, cases, solve):
    results = [solve(*case) for case in cases]
    expected = [list(results[0])] + [[f"{value:.10g}" for value in result.values()] for result in results]
    for kind, rows in (("cases", [columns.split()] + cases), ("expected", expected)):
        with open(f"{name}-extra.{kind}.csv", "w", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(rows)


if __name__ == "__main__":
    write("pipe-beam", BEAM_COLUMNS, BEAMS, beam)
    write("arch-impact", ARCH_COLUMNS, ARCHES, arch)
