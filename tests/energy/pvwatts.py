"""Our unshaded yield beside that of NREL's PVWatts 8, which reads the weather file for itself."""

from PySAM import Pvwattsv8

from tests.energy.sites import array, run

LIKE = {"low_light": "single-diode"}
"""The one model in which PVWatts differs from our defaults."""
_ARRAY_TYPES = {"rack": 0, "roof": 1}


def theirs(file, tilt, azimuth, mounting="rack"):
    """kWh/m² on the plane and kWh for each rated kilowatt, with the settings that are our defaults."""
    model = Pvwattsv8.default("PVWattsNone")
    model.SolarResource.assign({"solar_resource_file": str(file), "use_wf_albedo": 0, "albedo": [0.2] * 12})
    model.SystemDesign.assign(
        {
            "system_capacity": 4,
            "array_type": _ARRAY_TYPES[mounting],
            "module_type": 0,
            "tilt": tilt,
            "azimuth": azimuth,
            "gcr": 0.01,  # rows so far apart that they do not shade each other
            "losses": 11.4,
            "inv_eff": 96,
            "dc_ac_ratio": 1.2,
        }
    )
    model.execute()
    return sum(model.Outputs.poa_monthly), model.Outputs.ac_annual / 4


def ours(site, weather, minutes, tilt, azimuth, mounting="rack", **models):
    modules = array(tilt=tilt, azimuth=azimuth, mounting=mounting)
    year = run(modules, minutes=minutes, weather=weather, site=site, **models).system.year
    return year.irradiation_kwh_m2, year.energy_kwh / modules.rated_kw
