"""Assignment 15 again, with the standard library, scipy's solvers and fluidlib."""

import statistics

import numpy as np
from scipy.optimize import brentq, curve_fit

from fluidlib import friction, hydrostatics, kinematics, meters, uncertainty

g = 9.80665


def timed_flow(volume_litres, times):
    times = list(times)
    mean = statistics.fmean(times), statistics.stdev(times) / len(times) ** 0.5
    flow = uncertainty.propagate(lambda time: volume_litres * 1e-3 / time, time=mean)
    return [flow.value, flow.uncertainty]


def moody_point(volume_litres, time, reading_mm, gauge_sg, length, bore_mm, kinematic_viscosity):
    flow, bore = volume_litres * 1e-3 / time, bore_mm * 1e-3
    head = hydrostatics.manometer_head(reading_mm * 1e-3, gauge_sg)
    factor = np.pi**2 * g * head * bore**5 / (8 * length * flow**2)
    return np.array([4 * flow / (np.pi * bore * kinematic_viscosity), factor])


def k_uncertainty(head_mm, level_doubt_mm, flow_doubt, bore_mm, bore_doubt_mm):
    result = uncertainty.propagate(
        lambda upper, lower, flow, bore: (upper - lower) / (flow / bore**2) ** 2,
        upper=(head_mm, level_doubt_mm),
        lower=(0, level_doubt_mm),
        flow=(1, flow_doubt),
        bore=(bore_mm, bore_doubt_mm),
    )
    return result.uncertainty / result.value


def calibrate_meter(flows_lpm, heads_mm, pipe_mm, throat_mm):
    ideal = meters.flow(heads_mm * 1e-3, pipe_mm * 1e-3, throat_mm * 1e-3) * 6e4
    return np.linalg.lstsq(ideal[:, None], flows_lpm)[0][0]


def fitting_loss(flows_lpm, heads_mm, bore_mm, length, friction_factor):
    heads = kinematics.mean_velocity(flows_lpm / 6e4, bore_mm * 1e-3) ** 2 / (2 * g)
    straight = friction_factor * length / (bore_mm * 1e-3)
    best, covariance = curve_fit(lambda x, k: (k + straight) * x, heads, heads_mm * 1e-3)
    return best[0], covariance[0, 0] ** 0.5


def pipe_roughness(flows_lpm, heads_mm, bore_mm, length, kinematic_viscosity):
    points = moody_point(flows_lpm, 60, heads_mm, 2, length, bore_mm, kinematic_viscosity).T
    found = [
        brentq(lambda ratio, re=re, f=f: friction.colebrook(re, ratio) - f, 0, 0.05)
        for re, f in points
        if re >= 4000
    ]
    return np.mean(found) * bore_mm * 1e-3
