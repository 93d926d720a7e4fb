// The parts of the service's JSON that the workbench reads. docs/openapi.json has the whole.

export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject { [name: string]: Json | undefined }

export interface Example { name: string; route: string; summary: string }
export interface Problem { status: number; detail: string; errors?: Record<string, string[]> }
export interface Answer { warnings: { code: string; message: string }[] }

export interface Step {
  stress: number; start: number; end: number | null; duration: number | null;
  expectedFailures: number; expectedWithdrawals: number; withdrawShare: number; noFailureProbability: number;
}
export interface Level { stress: number; meanLife: number | null; units: number; endTime: number | null; expectedFailures: number; noFailureProbability: number }
export interface Plan {
  criterion?: string; status?: string; reason?: string; units: number | null; value: number | null;
  changeTimes?: number[] | null; endTime?: number | null; steps?: Step[] | null; levels?: Level[] | null;
  precision: { boundsRatio: number | null } | null; expectedDuration: number | null; efficiencies: Record<string, number | null> | null;
}
export interface PlanAnswer extends Answer {
  plans?: Plan[]; plan?: Plan; comparisons?: { criterion: string; stepStress: Plan; constantStress: Plan; efficiency: number | null }[];
}

export interface Estimate { value: number | null; intervals: Record<string, { lower: number | null; upper: number | null } | null> }
export interface Stage { stress: number | null; atRisk: number; failures: number; meanLife: Estimate | null }
export interface FitAnswer extends Answer {
  distribution: string; steps?: Stage[]; levels?: Stage[]; parameters: Record<string, Estimate> | null; planningValues: JsonObject | null;
  atUse: { meanLife: Estimate; reliability: Estimate | null; quantiles: { probability: number; life: Estimate }[] } | null;
  ranking?: { distribution: string; aicAboveBest: number | null; meanLifeAtUse: number | null }[];
  reading: { columns: Record<string, string | null>; unusedColumns: string[]; failedCode: string | null; rows: number; failed: number; censored: number; notes: string[] };
}

export interface Summary { lowerQuartile: number; median: number; upperQuartile: number }
export interface SensitivityAnswer extends Answer {
  points: { value: number; plans: { criterion: string; changeTimes: number[] | null; baseEfficiency: number | null }[] }[];
}
export interface RobustnessAnswer extends Answer {
  results: { criterion: string; changeTimes: number[] | null; firstChangeTime: Summary | null; efficiency: Summary | null }[];
}
export interface CoverageAnswer extends Answer {
  confidence: number; steps: { methods: Record<string, { coverage: number; standardError: number; meanWidth: number | null }> }[];
}
export interface SimulationAnswer extends Answer {
  confidence: number; noEstimateShare: number; bias: number | null; coverage: number | null;
  logStandardError: { asymptotic: number | null; simulated: number | null };
}

/** A request to the service. An upload has a file, and its body is the design. */
export interface Call { route: string; body: JsonObject; file?: File }

/** What a result shows: sentences, then the picture, then the figures. */
export interface View { lead: string; sentences?: string[]; before?: Node[]; figures: Node[] }

/** A form's field. A path that starts with "ui." only steers the form, and is not sent. */
export interface Field {
  path: string;
  label: string;
  type: "number" | "numbers" | "text" | "header" | "select" | "flag" | "choices";
  hint?: string;
  /** Each is a value, its label, and when it is offered. */
  options?: [string, string, ((value: Lookup) => boolean)?][];
  when?: (value: Lookup) => boolean;
}
export interface Group { legend: string; folded?: boolean; fields: Field[] }

/** The text in another field; empty if that field is hidden. */
export type Lookup = (path: string) => string;
