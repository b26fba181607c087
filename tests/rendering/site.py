"""Write a rendered site: `surveys/<name>/` as a surveyor would bring it, and `answers/<name>/`."""

import json
import shutil
import zlib

import numpy as np
import pandas as pd
import tomlkit
from PIL import ExifTags, Image

from tests.rendering.layouts import KINDS
from tests.rendering.lenses import Lens, camera_to_world
from tests.rendering.photo import Studio
from tests.rendering.surfaces import Sky
from tests.rendering.truth import GREENSBORO, YEAR, true_losses

COMPASS_ERROR_DEG, LEAN_DEG, TAPE_ERROR_M = 4.0, 1.5, 0.01


def write_site(folder, kind, seed=1, lens="equisolid", sky="broken", place=GREENSBORO, scale=1.0):
    """Return the survey's folder. `scale` shrinks the photos; 0.25 takes about a second, for tests."""
    name, rng = f"{kind}-{seed}", np.random.default_rng([zlib.crc32(kind.encode()), seed])
    survey, answers = folder / "surveys" / name, folder / "answers" / name
    for made in (survey, answers):
        made.mkdir(parents=True, exist_ok=True)
    layout = KINDS[kind](rng).turned(round(rng.uniform(-25, 25), 1) + (180 if place.latitude < 0 else 0))
    camera = Lens.random(rng, lens, scale)
    photos, poses = _take_photos(rng, layout, camera, sky, place, survey, answers)
    (survey / "survey.toml").write_text(_survey_file(name, place, camera, photos, layout.arrays))
    if lens == "kannala-brandt":
        (survey / "lens.json").write_text(json.dumps(camera.lens_file()))
    if place.tmy3:
        (folder / "weather").mkdir(exist_ok=True)
        shutil.copyfile(place.weather_path, folder / "weather" / place.tmy3)
    triangles = np.concatenate([part.triangles for part in layout.parts]).astype(np.float32)
    losses = true_losses(triangles, layout.arrays, layout.cameras, place, 2**15 if scale >= 0.5 else 2**12)
    losses.to_csv(answers / "modules.csv", index=False)
    np.savez_compressed(answers / "triangles.npz", triangles=triangles)
    (answers / "cameras.json").write_text(json.dumps(poses, indent=1))
    return survey


def _take_photos(rng, layout, lens, sky, place, survey, answers):
    """The photos as stated in the survey file, and their true poses."""
    studio, photos, poses = Studio(layout.parts), [], {}
    start = pd.Timestamp(YEAR, rng.integers(3, 11), rng.integers(1, 29), rng.integers(10, 15))
    stated_heading = int(rng.choice([0, 180, rng.integers(360)]))
    cloud, wind = rng.uniform(0, 10, 2), rng.normal(0, 0.12, 2)
    for i, (letter, position) in enumerate(zip("ABCDEF", layout.cameras, strict=False)):
        file, time = f"{letter}.jpg", (start + pd.Timedelta(minutes=4 * i)).tz_localize(place.timezone)
        heading = (stated_heading + rng.uniform(-1, 1) * COMPASS_ERROR_DEG) % 360
        lean = rng.uniform(0.2, LEAN_DEG)
        rotation = camera_to_world(heading, lean, rng.uniform(0, 360))
        overhead = Sky(sky, place.suns(pd.DatetimeIndex([time]))[0], cloud + i * wind)
        image, mask = studio.photograph(
            np.random.default_rng(rng.integers(2**32)), lens, position, rotation, overhead
        )
        Image.fromarray(image).save(survey / file, quality=88, exif=_exif(time))
        Image.fromarray(mask).save(answers / f"{letter}-sky.png")
        taped = (position + rng.normal(0, TAPE_ERROR_M, 3)).round(2).tolist()
        photos.append({"file": file, "position": taped, "heading": stated_heading})
        poses[file] = {
            "position": position.tolist(),
            "heading": heading,
            "lean": lean,
            "camera_to_world": rotation.tolist(),
        }
    return photos, poses


def _exif(time):
    exif = Image.Exif()
    exif[ExifTags.Base.ImageDescription] = "Rendered test scene"
    details = exif.get_ifd(ExifTags.IFD.Exif)
    details[ExifTags.Base.DateTimeOriginal] = time.strftime("%Y:%m:%d %H:%M:%S")
    details[ExifTags.Base.OffsetTimeOriginal] = time.isoformat()[-6:]
    return exif


def _survey_file(name, place, lens, photos, arrays):
    site = {"latitude": place.latitude, "longitude": place.longitude, "timezone": place.timezone}
    weather = {"weather": {"file": f"../../weather/{place.tmy3}"}} if place.tmy3 else {}
    rest = {"lens": lens.survey_table(), "photos": photos, "arrays": arrays}
    return tomlkit.dumps({"format": 1, "name": name, "year": YEAR, "site": site} | weather | rest)
