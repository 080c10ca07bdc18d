// `rowlens/testing`: for the tests of an application.
import { showValuesInReports } from './failure-reports.js';

export { checkUpgrades, type UpgradeCheck } from './check-upgrades.js';
export { sameRow } from './same-row.js';

// package.json lists this file under sideEffects.
showValuesInReports();
