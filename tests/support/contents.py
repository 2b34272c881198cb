"""Everything that a database holds, in a form that compares equal across engines."""

from models.schema import all_tables

WRITTEN_BY_BACKUP_AND_RESTORE = ("backup_note", "change_counter")


def contents(database):
    with database.read() as session:
        return {
            table.name: sorted(
                repr(tuple(row)) for row in session.connection().execute(table.select())
            )
            for table in all_tables().sorted_tables
            if table.name not in WRITTEN_BY_BACKUP_AND_RESTORE
        }
