// The shapes of what the server sends. The Rust file of each is named beside it.

type Lang = "en" | "vi";
type Point = [number, number];
type Path = (string | number)[];
type Tab = "model" | "text" | "results" | "studies";

/** input/outline.rs. Exactly one of the members is there. */
interface Written {
  number?: string;
  text?: string;
  flag?: boolean;
  list?: Written[];
  table?: [string, Written][];
}

interface Variable {
  path: Path;
  key: string;
  number: number;
  unit: string;
}

/** editing/mod.rs */
type Edit =
  | { op: "set" | "insert"; path: Path; value: Written }
  | { op: "remove" | "swap"; path: Path }
  | { op: "rename"; path: Path; name: string };

/** forms.rs */
interface QuantityKind {
  type: "quantity";
  unit: string;
  limits: string[];
}

interface PairKind {
  type: "pair";
  meaning: "point" | "range" | "reading" | "level";
  parts: QuantityKind[];
}

interface TableKind {
  type: "table";
  keys: Key[];
}

type Kind =
  | QuantityKind
  | PairKind
  | TableKind
  | { type: "choice"; words: string[] }
  | { type: "text"; words?: string[] }
  | { type: "flag" }
  | { type: "format" }
  | { type: "list"; item: Kind }
  | { type: "named"; item: Kind }
  | { type: "either"; kinds: Kind[] };

interface Key {
  name: string;
  label: string;
  help: string;
  kind: Kind;
  required: boolean;
  default: string | null;
  computed: boolean;
  names: string[];
  keyedBy: string[];
  models: string[] | null;
}

/** io/model_folder.rs */
interface SavedFile {
  name: string;
  text: string;
  revision: string;
}

/** draft.rs */
interface Problem {
  error: boolean;
  text: string;
  help: string | null;
  line: number | null;
  path: Path;
}

interface Draft {
  text: string;
  values: Written | null;
  variables: Variable[];
  problems: Problem[];
  records: Record<string, string>;
  section: Section | null;
}

/** handles.rs */
interface Handle {
  owner: Path;
  at: Point;
  moves: { path: Path; value: number; axis: number; rate: number }[];
  range: [Path, Point] | null;
}

/** section.rs. The first stage is the initial state. */
interface StageView {
  name: string | null;
  duration: number;
  waits: boolean;
  drained: boolean;
  safety: boolean;
  regions: (number | null)[];
  drains: boolean[];
  vacuum: number[];
  columns: boolean[];
  geogrids: boolean[];
  loads: ({ value: number; pieces: Point[][] } | null)[];
  water: Point[] | null;
  heads: { name: string; line: Point[] }[];
}

interface Section {
  bounds: [Point, Point];
  axis: boolean;
  surface: number;
  materials: { name: string; colour: string }[];
  regions: { name: string; path: Path; lines: Point[][]; material: number }[];
  boreholes: { name: string; ends: Point[] }[];
  drains: { name: string; rows: Point[][] }[];
  columns: { name: string; rows: Point[][]; width: number; material: number }[];
  geogrids: { name: string; ends: Point[] }[];
  loads: { name: string; unit: string; transient: boolean }[];
  monitors: { name: string; at: Point }[];
  stages: StageView[];
  handles: Handle[];
  names: Record<string, string[]>;
}

/** report/chart.rs. Only the page's own charts have `dashes`. */
interface Series {
  name: string;
  points: Point[];
  mark: "line" | "dashes" | "dots";
  colour: number;
  dashes?: string;
}

interface Chart {
  title: string;
  labels: string[];
  log_x: boolean;
  downwards: boolean;
  series: Series[];
}

/** jobs/run.rs and jobs/frames.rs */
interface Frame {
  time: number;
  day: string;
  stage: string;
  ends: number | null;
  shape: number;
  factor: string | null;
  surfaces: [string, string, Point[]][];
}

interface Field {
  name: string;
  unit: string;
  range: Point;
  cells: boolean;
}

interface RunOutcome {
  status: string;
  good: boolean;
  outcome: string;
  figures: string[];
  message: string | null;
  criteria: { name: string; value: string; limit: string; passed: boolean; clause: string | null }[];
  stages: [string[], string[][]];
  warnings: string[];
  columns: string[];
  rows: number[][];
  frames: Frame[];
  fields: Field[];
  largeStrain: boolean;
}

/** jobs/studies.rs */
interface StudyOutcome {
  good: boolean;
  summary: string;
  header: string[];
  rows: { cells: string[]; passed: boolean | null; adopt: [string, string][] | null; best: boolean }[];
  notes: string[];
  charts: Chart[];
  best: [string, string][] | null;
}

type StudyKind = "sweep" | "design" | "fit";

/** jobs/mod.rs */
interface Progress {
  done: boolean;
  share: number | null;
  note: string | null;
  columns: string[];
  rows: number[][];
}

/** What the page knows of a job. It has `run` or `study` once it is over. */
interface Job extends Progress {
  number: number;
  kind: "run" | StudyKind;
  text: string;
  variables: Variable[];
  values: Written | null;
  /** Its place among the jobs of its kind, from 1. */
  ordinal: number;
  cancelling: boolean;
  run?: RunOutcome;
  study?: StudyOutcome;
}

/** The triangles of a frame, each as three nodes and a cell, with one field on them. */
interface Picture {
  points: Float64Array;
  triangles: Uint32Array;
  rim: Uint32Array;
  deformation: Float32Array;
  values: Float32Array;
  ofCells: boolean;
}

/** A scale of colours in bands of equal width. Each colour is red, green and blue. */
interface Bands {
  first: number;
  step: number;
  colours: number[][];
}

/** Each phrase in English and in Vietnamese. */
type Phrases = Record<string, [string, string]>;
