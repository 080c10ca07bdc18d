export { exportJson, exportJsonStream, type ExportOptions } from './export/export.js';
export { fillFromJson, type FillOptions } from './fill.js';
export { importJson, type ImportOptions, type ImportProgress, type ImportResult } from './import.js';
