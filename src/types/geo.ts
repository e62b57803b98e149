import { because } from "../findings/remedy.js";
import { listed, quoted } from "../platform/text.js";
import type { CellSpec, CellType, Complain, TypeEntry } from "./contract.js";
import { compareDecimals, type Decimal, decimalOf, formatDecimal, parseDecimal } from "./decimal.js";
import { soleFormat } from "./formats.js";
import { canonicalJson, type JsonCell, parseJson } from "./json.js";
import { isObject } from "./json-schema/keywords.js";

type ShapeTest = (value: unknown) => boolean;
type Point = readonly [longitude: Decimal, latitude: Decimal];

function chooseFormat<Choice>(
  choices: Record<string, Choice> & { default: Choice },
  spec: CellSpec,
  complain: Complain,
): Choice {
  const format = soleFormat(spec, complain) ?? "default";
  if (Object.hasOwn(choices, format)) return choices[format] as Choice;
  complain(["format"], `unknown format ${quoted(format)}; use ${listed(Object.keys(choices), "or")}`);
  return choices.default;
}

/** The members of a JSON pair as exact text, or nothing where one is not a number. */
function coordinatesIn(text: string, pick: (value: unknown) => unknown[]): string[] {
  const cell = parseJson(text);
  if (!cell || typeof cell.value !== "object") return [];
  return pick(JSON.parse(canonicalJson(cell))).map((member) =>
    typeof member === "string" && member[0] === "#" ? member.slice(1) : "",
  );
}

const POINT_FORMATS = {
  default: { example: "lon, lat", split: (text: string): string[] => text.split(",", 3).map((part) => part.trim()) },
  array: {
    example: "[lon, lat]",
    split: (text: string) => coordinatesIn(text, (value) => (Array.isArray(value) ? value : [])),
  },
  object: {
    example: '{"lon": …, "lat": …}',
    // canonicalJson marks every string, keys too, with an apostrophe.
    split: (text: string) =>
      coordinatesIn(text, (value) =>
        isObject(value) && Object.keys(value).length === 2 ? [value["'lon"], value["'lat"]] : [],
      ),
  },
};

function pointOf(parts: readonly string[]): Point | undefined {
  const [longitude, latitude] = parts.length === 2 ? parts.map(parseDecimal) : [];
  const within = (value: Decimal, limit: number): boolean =>
    compareDecimals({ ...value, sign: Math.abs(value.sign) }, decimalOf(limit)) <= 0;
  return longitude && latitude && within(longitude, 180) && within(latitude, 90) ? [longitude, latitude] : undefined;
}

export const geopoint: TypeEntry = {
  summary: "longitude, latitude; format may be array or object",
  options: ["format"],
  suitsFormat: (format) => format === "array" || format === "object",
  create(spec, complain): CellType<Point> {
    const { example, split } = chooseFormat(POINT_FORMATS, spec, complain);
    return {
      noun: `a point (${example})`,
      kind: "other",
      parse: (text) => pointOf(split(text)),
      literal: (text) =>
        Object.values(POINT_FORMATS)
          .map((format) => pointOf(format.split(text)))
          .find(Boolean),
      key: (point) => point.map(formatDecimal).join(),
      hint: (text) =>
        pointOf(split(text).reverse()) ? because("the longitude comes first; these two look swapped") : undefined,
    };
  },
};

const listOf =
  (test: ShapeTest, least = 0): ShapeTest =>
  (value) =>
    Array.isArray(value) && value.length >= least && value.every(test);
const member =
  (name: string, test: ShapeTest): ShapeTest =>
  (value) =>
    isObject(value) && test(value[name]);
const byType =
  (tests: Record<string, ShapeTest>): ShapeTest =>
  (value) =>
    isObject(value) &&
    typeof value.type === "string" &&
    Object.hasOwn(tests, value.type) &&
    tests[value.type]?.(value) === true;
const orEmpty =
  (test: ShapeTest): ShapeTest =>
  (value) =>
    (Array.isArray(value) && value.length === 0) || test(value);

const position = listOf((value) => typeof value === "number", 2);
const line = listOf(position, 2);
const ring: ShapeTest = (value) =>
  listOf(position, 4)(value) && String((value as unknown[])[0]) === String((value as unknown[]).at(-1));
const POINTS = { Point: member("coordinates", orEmpty(position)), MultiPoint: member("coordinates", listOf(position)) };

const geometry: ShapeTest = byType({
  ...POINTS,
  LineString: member("coordinates", orEmpty(line)),
  MultiLineString: member("coordinates", listOf(line)),
  Polygon: member("coordinates", listOf(ring)),
  MultiPolygon: member("coordinates", listOf(listOf(ring))),
  GeometryCollection: member(
    "geometries",
    listOf((value) => geometry(value)),
  ),
});
const feature = byType({
  Feature: (value) =>
    member("geometry", (shape) => shape === null || geometry(shape))(value) &&
    member("properties", (properties) => properties === null || isObject(properties))(value),
});
const collection = byType({ FeatureCollection: member("features", listOf(feature)) });

const arcs = listOf(Number.isInteger);
const topoGeometry: ShapeTest = byType({
  ...POINTS,
  LineString: member("arcs", arcs),
  MultiLineString: member("arcs", listOf(arcs)),
  Polygon: member("arcs", listOf(arcs)),
  MultiPolygon: member("arcs", listOf(listOf(arcs))),
  GeometryCollection: member(
    "geometries",
    listOf((value) => topoObject(value)),
  ),
});
const topoObject: ShapeTest = (value) => member("type", (type) => type === null)(value) || topoGeometry(value);
const topology = byType({
  Topology: (value) =>
    member("objects", (objects) => isObject(objects) && Object.values(objects).every(topoObject))(value) &&
    member("arcs", listOf(line))(value),
});

const SHAPE_FORMATS = {
  default: { noun: "GeoJSON", tests: [geometry, feature, collection] },
  topojson: { noun: "TopoJSON", tests: [topology, topoGeometry] },
};

export const geojson: TypeEntry = {
  summary: "a GeoJSON geometry, feature or collection; format may be topojson",
  options: ["format"],
  suitsFormat: (format) => format === "topojson",
  create(spec, complain): CellType<JsonCell> {
    const { noun, tests } = chooseFormat(SHAPE_FORMATS, spec, complain);
    return {
      noun,
      kind: "other",
      parse(text) {
        const cell = parseJson(text);
        return cell && tests.some((test) => test(cell.value)) ? cell : undefined;
      },
      key: canonicalJson,
    };
  },
};
