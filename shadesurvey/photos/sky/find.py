from shadesurvey.photos.sky.dome import *
from shadesurvey.photos.sky.cues import *
from shadesurvey.photos.sky.cells import *
from shadesurvey.photos.sky.open_sky import *
from shadesurvey.photos.sky.foliage import *
from shadesurvey.photos.sky.outline import *

P.update(
    tg=0.53,
    ord=0.2,
    half=0.45,
    lo=0.7,
    g=1,
    e0=0.35,
    made=0.05,
    lim=1.2,
    wall=0.04,
    cl=0.8,
    st=0.025,
    rim=0.25,
    clip=0.002,
    den=0.1,
    gap=0.05,
    per=0.45,
    w=0.04,
)


def find_sky(image, seen=None):
    seen = np.ones(image.shape[:2], bool) if seen is None else seen
    dome = (panorama_dome if image.shape[1] == 2 * len(image) else fisheye_dome)(image, seen)
    edges = sharpness(image[dome.window], dome)
    cells = divide(dome, edges)
    core = surest_sky(dome, edges)
    leafy, built = foliage(dome.image, edges, dome.seen)
    leafy &= dome.height > -0.02
    sky = open_sky(dome, edges, cells, core, leafy, built)
    sky = sky | floating(dome, sky, leafy)
    DBG.update(win=dome.window, core=core, edges=edges, img=dome.image, open=sky, leafy=leafy)
    out = np.zeros(seen.shape, bool)
    out[dome.window] = trace(image[dome.window], dome, sky, leafy, edges)
    return out & seen
