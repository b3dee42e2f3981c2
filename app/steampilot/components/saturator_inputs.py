"""The sparging saturator's inputs and results."""

from typing import Annotated

from steampilot.components.composition import Mixture
from steampilot.core import quantities as q
from steampilot.core.parameters import Number, Output, Table
from steampilot.properties.gases import AIR, DRY_GASES, Composition

_PRESETS: dict[str, Composition] = {
    "Air": AIR,
    "Flue gas": (("N2", 0.81), ("O2", 0.04), ("CO2", 0.14), ("Ar", 0.01)),
    "Syngas": (("N2", 0.04), ("CO2", 0.14), ("CO", 0.45), ("H2", 0.35), ("CH4", 0.015), ("H2S", 0.005)),
}


class Saturator(Table):
    alternatives = (
        ("gas_humidity", "gas_relative_humidity"),
        ("outlet_saturation", "outlet_relative_humidity", "outlet_humidity"),
    )

    composition: Annotated[
        Composition, Mixture("Dry gas", "Mole fractions of the dry gas; they sum to 1.", DRY_GASES, _PRESETS)
    ] = AIR
    gas_flow: Annotated[float, Number("Gas flow", "Moist, as it enters.", q.MASS_FLOW, 1e-9, 1e6)]
    gas_temperature: Annotated[float, Number("Gas temperature", "At the inlet.", q.TEMPERATURE, -50, 1700)]
    gas_pressure: Annotated[float, Number("Gas pressure", "At the inlet, absolute.", q.PRESSURE, 0.01, 200)]
    gas_humidity: Annotated[
        float | None, Number("Gas humidity w", "Water per unit of dry gas. Empty: dry.", q.HUMIDITY, 0, 100)
    ] = None
    gas_relative_humidity: Annotated[
        float | None, Number("Gas relative humidity", "Vapour pressure over saturation pressure, at the inlet.")
    ] = None
    water_flow: Annotated[float, Number("Water flow", "At the inlet.", q.MASS_FLOW, 0, 1e7)]
    water_temperature: Annotated[float, Number("Water temperature", "At the inlet.", q.TEMPERATURE, -100, 370)]
    outlet_pressure: Annotated[
        float | None, Number("Outlet pressure", "Absolute. Empty: the inlet's.", q.PRESSURE, 0.01, 200)
    ] = None
    outlet_saturation: Annotated[
        float | None,
        Number("Share of saturating humidity", "w over w at saturation: 0.95 or 95 %. Empty: 1.", q.RATIO, 0.001, 1),
    ] = None
    outlet_relative_humidity: Annotated[
        float | None, Number("Outlet relative humidity", "Imposed in place of the share.", q.RATIO, 0.001, 1)
    ] = None
    outlet_humidity: Annotated[
        float | None, Number("Outlet humidity w", "Imposed in place of the share.", q.HUMIDITY, 0, 100)
    ] = None


OUTPUTS = {
    "outlet_temperature": Output("Outlet temperature", q.TEMPERATURE),
    "outlet_humidity": Output("Outlet humidity w", q.HUMIDITY),
    "gas_outlet_flow": Output("Gas outlet flow", q.MASS_FLOW),
    "water_outlet_flow": Output("Water outlet flow", q.MASS_FLOW),
    "water_evaporated": Output("Water evaporated", q.MASS_FLOW),
    "inlet_relative_humidity": Output("Inlet relative humidity"),
    "inlet_dew_point": Output("Inlet dew point", q.TEMPERATURE),
    "inlet_condensate": Output("Inlet condensate", q.HUMIDITY),
    "inlet_enthalpy": Output("Inlet q′", q.ENTHALPY),
    "outlet_enthalpy": Output("Outlet q′", q.ENTHALPY),
    "gas_heat_gain": Output("Heat gained by the gas ΔQ′", q.HEAT_FLOW),
    "approach": Output("Approach", q.TEMPERATURE_DIFFERENCE),
    "range": Output("Range", q.TEMPERATURE_DIFFERENCE),
    "effectiveness": Output("Effectiveness ε"),
    "capacity_ratio": Output("Capacity ratio R"),
    "ntu": Output("NTU"),
    "ua": Output("UA", q.CONDUCTANCE),
    "lmtd": Output("LMTD", q.TEMPERATURE_DIFFERENCE),
}
EXCHANGER_FIGURES = ("effectiveness", "capacity_ratio", "ntu", "ua", "lmtd")

POINT_OUTPUTS = {
    "pressure": Output("Pressure", q.PRESSURE),
    "temperature": Output("Temperature", q.TEMPERATURE),
    "humidity": Output("Humidity w", q.HUMIDITY),
    "relative_humidity": Output("Relative humidity"),
    "condensate": Output("Condensate", q.HUMIDITY),
    "enthalpy": Output("Enthalpy q′", q.ENTHALPY),
    "volume": Output("Volume v", q.SPECIFIC_VOLUME),
    "dew_point": Output("Dew point", q.TEMPERATURE),
    "wet_bulb": Output("Wet-bulb temperature", q.TEMPERATURE),
}
