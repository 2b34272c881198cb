"""Every router under /api/v1, in the order that the OpenAPI document lists them."""

from api.accounts.device_routes import router as devices
from api.accounts.leaving_routes import router as leaving
from api.accounts.people_routes import router as people
from api.accounts.routes import router as accounts
from api.accounts.token_routes import router as tokens
from api.alerts.destination_routes import router as destinations
from api.alerts.routes import router as alerts
from api.alerts.rule_routes import router as rules
from api.care.routes import router as care
from api.care.setup_routes import router as care_setup
from api.demo.routes import router as demo
from api.design.bench_routes import router as bench
from api.design.expected_routes import router as expected
from api.design.lateral_routes import router as laterals
from api.evaluations.analysis_routes import router as analysis
from api.evaluations.photo_routes import router as photos
from api.evaluations.routes import router as evaluations
from api.evaluations.upload_routes import router as uploads
from api.farms.block_routes import router as blocks
from api.farms.equipment_routes import router as equipment
from api.farms.outline_routes import router as outlines
from api.farms.routes import router as farms
from api.farms.station_routes import router as stations
from api.field.routes import router as field
from api.jobs.routes import router as jobs
from api.maintenance.routes import router as maintenance
from api.meters.routes import router as meters
from api.monitoring.routes import router as monitoring
from api.operations.backup.routes import router as backups
from api.reports.routes import router as reports
from api.sheets.export_routes import router as exports
from api.sheets.farm_archive.routes import router as farm_archive
from api.sheets.import_routes import router as imports
from api.water.routes import router as water

ROUTERS = (
    accounts,
    rules,
    alerts,
    analysis,
    backups,
    bench,
    blocks,
    care,
    care_setup,
    demo,
    destinations,
    devices,
    equipment,
    evaluations,
    expected,
    exports,
    farms,
    farm_archive,
    imports,
    jobs,
    laterals,
    leaving,
    maintenance,
    meters,
    monitoring,
    outlines,
    people,
    photos,
    reports,
    field,
    stations,
    tokens,
    uploads,
    water,
)
