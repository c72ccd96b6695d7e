"""The formulas. Each takes numbers, or arrays that broadcast, and returns the same kind."""

from __future__ import annotations

from typing import Any

from ._apply import Numbers, apply

__all__ = [
    "belgian_span_limit",
    "buried_apparent_resistance",
    "buried_bounds",
    "buried_coupling",
    "buried_ratio",
    "corrected_length",
    "earth_potential_rise",
    "horizontal_resistance",
    "interconnection_coefficients",
    "interconnection_factor",
    "lv_bonding_limit",
    "max_earth_resistance",
    "mesh_resistance",
    "position_coefficient",
    "reduction_factor",
    "ring_diameter",
    "ring_resistance",
    "rod_resistance",
    "section_coefficient",
    "sheath_reduction_factor",
    "touch_voltage",
    "unbonded_resistance",
]


def section_coefficient(section_mm2: Numbers) -> Any:
    """The coefficient c, from the phase section in mm²."""
    return apply("section_coefficient", section_mm2)


def position_coefficient(position: Numbers) -> Any:
    """The coefficient F_L, from the position on the feeder, counted from 1."""
    return apply("position_coefficient", position)


def interconnection_coefficients(interconnection: Numbers | None = None) -> tuple[Any, Any]:
    """The coefficients k_i1 and k_i2.

    `interconnection` is none (default), mv_cables, lv_neutral or bare_conductor.
    """
    return apply("k_i1", interconnection), apply("k_i2", interconnection)


def corrected_length(mean_span_m: Numbers, longest_span_m: Numbers) -> Any:
    """L in m, from the mean span among the ten neighbours and the longest own span, in m."""
    return apply("corrected_length", mean_span_m, longest_span_m)


def interconnection_factor(
    r_earth_mean_ohm: Numbers,
    corrected_length_m: Numbers,
    section_mm2: Numbers,
    position: Numbers,
    interconnection: Numbers | None = None,
) -> Any:
    """K_i, from R_Em in Ω, L in m, the section in mm², the position and the interconnection."""
    return apply(
        "interconnection_factor",
        r_earth_mean_ohm,
        corrected_length_m,
        section_mm2,
        position,
        interconnection,
    )


def reduction_factor(k_i: Numbers, r_earth_ohm: Numbers) -> Any:
    """r in percent, from K_i and R_E in Ω. Being a fit, it can pass 100."""
    return apply("reduction_factor", k_i, r_earth_ohm)


def earth_potential_rise(r_earth_ohm: Numbers, r_pct: Numbers, fault_current_a: Numbers) -> Any:
    """The EPR in V, from R_E in Ω, r in percent and the fault current in A."""
    return apply("earth_potential_rise", r_earth_ohm, r_pct, fault_current_a)


def max_earth_resistance(k_i: Numbers, fault_current_a: Numbers, touch_voltage_v: Numbers) -> Any:
    """R_EM in Ω, from K_i, the fault current in A and the permissible touch voltage in V."""
    return apply("max_earth_resistance", k_i, fault_current_a, touch_voltage_v)


def ring_resistance(
    resistivity_ohm_m: Numbers | None, ring_diameter_m: Numbers, conductor_diameter_m: Numbers
) -> Any:
    """R_E of a ring in Ω, from the soil in Ω·m (None for 500) and both diameters in m."""
    return apply("ring_resistance", resistivity_ohm_m, ring_diameter_m, conductor_diameter_m)


def ring_diameter(
    resistivity_ohm_m: Numbers | None, r_earth_ohm: Numbers, conductor_diameter_m: Numbers
) -> Any:
    """The smallest ring in m that reaches R_E in Ω; soil in Ω·m (None for 500), conductor in m."""
    return apply("ring_diameter", resistivity_ohm_m, r_earth_ohm, conductor_diameter_m)


def horizontal_resistance(
    resistivity_ohm_m: Numbers | None, length_m: Numbers, conductor_diameter_m: Numbers
) -> Any:
    """R_E of a horizontal conductor in Ω, from the soil in Ω·m (None for 500) and sizes in m."""
    return apply("horizontal_resistance", resistivity_ohm_m, length_m, conductor_diameter_m)


def rod_resistance(
    resistivity_ohm_m: Numbers | None, length_m: Numbers, conductor_diameter_m: Numbers
) -> Any:
    """R_E of a rod in Ω, from the soil in Ω·m (None for 500) and its sizes in m."""
    return apply("rod_resistance", resistivity_ohm_m, length_m, conductor_diameter_m)


def mesh_resistance(resistivity_ohm_m: Numbers | None, mesh_diameter_m: Numbers) -> Any:
    """R_E of a mesh in Ω; soil in Ω·m (None for 500), diameter of an equal circle in m."""
    return apply("mesh_resistance", resistivity_ohm_m, mesh_diameter_m)


def unbonded_resistance(r_total_ohm: Numbers, leak_ratio: Numbers | None = None) -> Any:
    """R_E in Ω, from a reading in Ω with all bonds in place and k (default 0.03)."""
    return apply("unbonded_resistance", r_total_ohm, leak_ratio)


def touch_voltage(fault_duration_s: Numbers, edition: Numbers | None = None) -> Any:
    """U_Tp in V, from the duration in s and the edition of EN 50522: 2010 or 2022 (default)."""
    return apply("touch_voltage", fault_duration_s, edition)


def lv_bonding_limit(
    system: Numbers,
    fault_duration_s: Numbers,
    f: Numbers | None = None,
    edition: Numbers | None = None,
) -> Any:
    """The highest EPR in V at which LV and MV earths may be joined.

    `system` is TT, TN, IT or IT_distributed. The duration is in s. `f` is from 1 to 5 (default 2).
    """
    return apply("lv_bonding_limit", system, fault_duration_s, f, edition)


def buried_ratio(r_series_ohm: Numbers, r_substation_ohm: Numbers) -> Any:
    """K, from the loop less its lead (R_S) and the bonded substation (R_ES), in Ω."""
    return apply("buried_ratio", r_series_ohm, r_substation_ohm)


def buried_apparent_resistance(r_series_ohm: Numbers, r_substation_ohm: Numbers) -> Any:
    """R_BC* in Ω, which may be negative, from R_S and R_ES in Ω."""
    return apply("buried_apparent_resistance", r_series_ohm, r_substation_ohm)


def buried_bounds(r_series_ohm: Numbers, r_substation_ohm: Numbers) -> tuple[Any, Any]:
    """The lower and upper bound on R_BC in Ω, from R_S and R_ES in Ω."""
    arguments = r_series_ohm, r_substation_ohm
    return apply("buried_min", *arguments), apply("buried_max", *arguments)


def buried_coupling(
    r_series_ohm: Numbers, r_substation_ohm: Numbers, r_buried_ohm: Numbers
) -> tuple[Any, Any, Any]:
    """The mutual resistance R_C in Ω, α and β, from R_S, R_ES and R_BC in Ω."""
    arguments = r_series_ohm, r_substation_ohm, r_buried_ohm
    return (
        apply("buried_mutual", *arguments),
        apply("buried_alpha", *arguments),
        apply("buried_beta", *arguments),
    )


def sheath_reduction_factor(
    r_sheath_ohm_km: Numbers,
    sheath_radius_m: Numbers,
    spacing_m: Numbers | None = None,
    resistivity_ohm_m: Numbers | None = None,
    frequency_hz: Numbers | None = None,
) -> Any:
    """The share of a fault current that returns through the earth (IEC 60909-3), from 0 to 1.

    Resistance in Ω/km and radius in m are those of one sheath. Give `spacing_m` for three in
    trefoil. The soil defaults to 100 Ω·m and the frequency to 50 Hz.
    """
    return apply(
        "sheath_reduction_factor",
        r_sheath_ohm_km,
        sheath_radius_m,
        spacing_m,
        resistivity_ohm_m,
        frequency_hz,
    )


def belgian_span_limit(section_mm2: Numbers) -> Any:
    """The longest span of the Belgian criterion in m, from the sheath's section in mm²."""
    return apply("belgian_span_limit", section_mm2)
