import { feature } from "topojson-client";
import atlas from "world-atlas/land-110m.json";
import { project } from "../layout/positions";

type Atlas = Parameters<typeof feature>[0];

const ANTARCTIC_LATITUDE = -60;

/** The world's coastlines (Natural Earth, public domain), in the units of a geographic layout. */
export function landOutline(): Path2D {
  const land = feature(atlas as unknown as Atlas, "land") as unknown as GeoJSON.FeatureCollection<GeoJSON.MultiPolygon>;
  const outline = new Path2D();
  for (const ring of land.features.flatMap(({ geometry }) => geometry.coordinates.flat())) {
    if (ring.every(([, latitude = 0]) => latitude < ANTARCTIC_LATITUDE)) continue;
    const coast = traceRing(ring);
    for (const turn of [-360, 0, 360]) outline.addPath(coast, { e: turn });
  }
  return outline;
}

function traceRing(ring: GeoJSON.Position[]): Path2D {
  const coast = new Path2D();
  let previous = ring[0]?.[0] ?? 0;
  for (const [longitude = 0, latitude = 0] of ring) {
    // A coast that crosses the date line goes on beyond it, where a jump would draw a line round the world.
    previous = longitude + 360 * Math.round((previous - longitude) / 360);
    const { x, y } = project(previous, latitude);
    coast.lineTo(x, y);
  }
  coast.closePath();
  return coast;
}
