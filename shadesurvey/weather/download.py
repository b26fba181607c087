"""A typical year from PVGIS. This is the only use of the network, and only when the user asks."""

import json

from pvlib.iotools import pvgis

from shadesurvey.errors import InputError

URL = pvgis.URL
_TIMEOUT_S = 60


def download_typical_year(latitude: float, longitude: float) -> str:
    """As the JSON that PVGIS writes. Its own horizon is left off, since the survey has the site's."""
    try:
        table, about = pvgis.get_pvgis_tmy(
            latitude,
            longitude,
            usehorizon=False,
            map_variables=False,
            url=URL,
            timeout=_TIMEOUT_S,
            coerce_year=None,
        )
    except (ValueError, LookupError, TypeError):  # requests' JSON error is an OSError too, so this is first
        cure = "Try again later, or download a file in a browser and name it under [weather]."
        raise InputError(URL, "The reply is not a typical year.", cure) from None
    except OSError as error:
        if type(error).__name__ == "HTTPError":
            cause = f"PVGIS refused: {str(error)[:200].rstrip('. ')}."
            raise InputError(URL, cause, "Check the site's coordinates, or try again later.") from None
        raise InputError(
            URL, "PVGIS cannot be reached.", "Check the connection, or try again later."
        ) from None
    hours = table.assign(**{"time(UTC)": table.index.strftime("%Y%m%d:%H%M")}).to_dict("records")
    outputs = {"months_selected": about["months_selected"], "tmy_hourly": hours}
    return json.dumps({"inputs": about["inputs"], "outputs": outputs})
