/** The subjects of the app's own words. Their codes are checked against the source language. */

export interface Subjects {
  "accounts/access": typeof import("#words/accounts/access.json");
  "accounts/signIn": typeof import("#words/accounts/signIn.json");
  "alerts/alerts": typeof import("#words/alerts/alerts.json");
  "alerts/deliveries": typeof import("#words/alerts/deliveries.json");
  "alerts/destinations": typeof import("#words/alerts/destinations.json");
  "alerts/rules": typeof import("#words/alerts/rules.json");
  charts: typeof import("#words/charts.json");
  dashboard: typeof import("#words/dashboard.json");
  demo: typeof import("#words/demo.json");
  "design/bench": typeof import("#words/design/bench.json");
  "design/common": typeof import("#words/design/common.json");
  "design/emitter": typeof import("#words/design/emitter.json");
  "design/expected": typeof import("#words/design/expected.json");
  "design/lateral": typeof import("#words/design/lateral.json");
  "design/lateralResults": typeof import("#words/design/lateralResults.json");
  "design/pipe": typeof import("#words/design/pipe.json");
  errors: typeof import("#words/errors.json");
  evaluations: typeof import("#words/evaluations.json");
  failures: typeof import("#words/failures.json");
  "farms/actions": typeof import("#words/farms/actions.json");
  "farms/audit": typeof import("#words/farms/audit.json");
  "farms/blocks": typeof import("#words/farms/blocks.json");
  "farms/farm": typeof import("#words/farms/farm.json");
  "farms/fields": typeof import("#words/farms/fields.json");
  faults: typeof import("#words/faults.json");
  "field/entry": typeof import("#words/field/entry.json");
  "field/pages": typeof import("#words/field/pages.json");
  "field/result": typeof import("#words/field/result.json");
  "field/status": typeof import("#words/field/status.json");
  "field/update": typeof import("#words/field/update.json");
  maintenance: typeof import("#words/maintenance.json");
  map: typeof import("#words/map.json");
  "monitoring/block": typeof import("#words/monitoring/block.json");
  "monitoring/costs": typeof import("#words/monitoring/costs.json");
  "monitoring/farm": typeof import("#words/monitoring/farm.json");
  "monitoring/start": typeof import("#words/monitoring/start.json");
  navigation: typeof import("#words/navigation.json");
  settings: typeof import("#words/settings.json");
  "sheets/columns": typeof import("#words/sheets/columns.json");
  "sheets/page": typeof import("#words/sheets/page.json");
  "sheets/questions": typeof import("#words/sheets/questions.json");
  shell: typeof import("#words/shell.json");
  ui: typeof import("#words/ui.json");
  water: typeof import("#words/water.json");
}
