import pytest

from windstudio.io.series.headings import read_heading

HEADINGS = [
    ("Spd80mN", "speed", "", 80, 0),
    ("Spd80mW", "speed", "", 80, 270),
    ("Spd_80m_W", "speed", "", 80, 270),
    ("Spd80mB", "speed", "", 80, None),
    ("Spd80mNStd", "speed_std", "", 80, 0),
    ("Spd80mSStd", "speed_std", "", 80, 180),
    ("Spd80mStd", "speed_std", "", 80, None),
    ("Spd80mSD", "speed_std", "", 80, None),
    ("Spd80mSEMax", "gust", "", 80, 135),
    ("Spd80mMin", "speed_min", "", 80, None),
    ("Spd80mMean", "speed", "", 80, None),
    ("WS50m_m/s", "speed", "m/s", 50, None),
    ("LiDAR - 142.5m Wind Speed Mean", "speed", "", 142.5, None),
    ("Mast_WindSpeed_at 71.5m_Mean", "speed", "", 71.5, None),
    ("Mast_WindSpeed_96m_Turbulence_Intensity", "turbulence", "", 96, None),
    ("Windgeschwindigkeit 100 m [km/h]", "speed", "km/h", 100, None),
    ("Vitesse du vent à 60,5 m (m s-1)", "speed", "m/s", 60.5, None),
    ("Speed 100 ft (mph)", "speed", "mph", 30.48, None),
    ("10-min wind speed, knots", "speed", "knots", None, None),
    ("wind speed (0.1 m/s)", "speed", "0.1 m/s", None, None),
    ("wind_speed", "speed", "", None, None),
    ("wind", "speed", "", None, None),
    ("Ws_avg", "speed", "", None, None),
    ("WSavg", "speed", "", None, None),
    ("WS_ms_Avg", "speed", "m/s", None, None),
    ("WSPD", "speed", "", None, None),
    ("ws2", "speed", "", None, None),
    ("ws_100", "speed", "", 100, None),
    ("ws_80_min", "speed_min", "", 80, None),
    ("Ch13_Anem_58.00m_E_Avg_m/s", "speed", "m/s", 58, 90),
    ("Nacelle wind speed", "speed", "", None, None),
    ("wind_gusts_10m (kn)", "gust", "knots", 10, None),
    ("Vertical wind speed 80m", "speed_component", "", 80, None),
    ("40m Z-wind (m/s)", "speed_component", "m/s", 40, None),
    ("100m_u_component_of_wind", "speed_component", "", 100, None),
    ("WindDir_78m_SD", "direction_std", "", 78, None),
    ("Windrichtung [°]", "direction", "°", None, None),
    ("T2M_degC", "temperature", "°C", 2, None),
    ("pressure_msl (hPa)", "sea_level_pressure", "hPa", None, None),
    ("Active power [MW]", "power", "MW", None, None),
    *[
        (name, "other", "", None, None)
        for name in (
            "Rotor speed",
            "GeneratorSpeed",
            "Speed [rpm]",
            "Wind speed count",
            "Wind shear",
            "Windchill",
            "Dir78mMax",
            "Dew point temperature",
            "Wind power density",
            "BattMin",
            "Batt_V",
        )
    ],
]


@pytest.mark.parametrize(("name", "quantity", "unit", "height", "boom"), HEADINGS)
def test_heading_in_any_letter_case(name, quantity, unit, height, boom):
    for spelling in (name, name.upper(), name.lower()):
        heading = read_heading(spelling)
        assert (heading.quantity, heading.unit, heading.height_m, heading.boom_deg) == (quantity, unit, height, boom)
