"""Models how much fuel a vehicle burns at a speed and with a load.

This is the comprehensive modal emissions model (Barth and others) as Demir, Bektaş and Laporte use it for routing:
level roads and a steady speed on each leg. Its terms are the engine's own friction, rolling and air drag.
"""

from dataclasses import dataclass, replace

from gisroute.optim.vrp.problem import Vehicle

GRAVITY = 9.81  # m/s²
AIR_DENSITY = 1.2041  # kg/m³
DIESEL_KJ_PER_LITRE = 44 * 737


@dataclass(frozen=True)
class FuelModel:
    """Holds what a vehicle's use of fuel depends on. The defaults are the literature's 6.35-tonne lorry."""

    kerb_weight_kg: float = 6350.0
    engine_litres: float = 5.0
    engine_revs_per_s: float = 33.0
    engine_friction: float = 0.2  # kJ for each revolution and litre of displacement
    frontal_area_m2: float = 3.912
    drag_coefficient: float = 0.7
    rolling_resistance: float = 0.01
    efficiency: float = 0.36  # of engine and drive train together

    @property
    def litres_per_second(self) -> float:
        """The litres that the engine's own friction burns in a second."""
        return self.engine_friction * self.engine_revs_per_s * self.engine_litres / DIESEL_KJ_PER_LITRE

    @property
    def litres_per_kg_metre(self) -> float:
        """The litres that it takes to roll a kilogram for a metre."""
        return GRAVITY * self.rolling_resistance * self._litres_per_joule

    @property
    def drag_litres(self) -> float:
        """The litres that air drag takes for a metre at 1 m/s. They grow with the square of the speed."""
        return 0.5 * self.drag_coefficient * AIR_DENSITY * self.frontal_area_m2 * self._litres_per_joule

    @property
    def _litres_per_joule(self) -> float:
        return 1 / (1000 * self.efficiency * DIESEL_KJ_PER_LITRE)

    def litres(self, metres: float, seconds: float, load_kg: float) -> float:
        """Give the litres burnt on a leg that is driven at a steady speed."""
        drag = self.drag_litres * (metres / seconds) ** 2 if seconds else 0.0
        rolling = self.litres_per_kg_metre * (self.kerb_weight_kg + load_kg)
        return self.litres_per_second * seconds + metres * (rolling + drag)

    def priced(self, vehicle: Vehicle, *, per_litre: float, per_second: float, load_unit_kg: float = 1.0) -> Vehicle:
        """Give the vehicle priced by this fuel and its driver instead of its distance, in metres and seconds."""
        return replace(
            vehicle,
            per_distance=per_litre * self.litres_per_kg_metre * self.kerb_weight_kg,
            per_load_distance=per_litre * self.litres_per_kg_metre * load_unit_kg,
            per_time=per_second,
            per_driving_time=per_litre * self.litres_per_second,
            drag=per_litre * self.drag_litres,
        )
