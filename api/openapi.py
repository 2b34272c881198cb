"""Print the OpenAPI schema, from which the web app's types are generated."""

import json

from api.app import create_app
from api.settings import Settings
from models.db.database import Database

if __name__ == "__main__":
    settings = Settings()
    print(json.dumps(create_app(settings, Database(settings.database_address)).openapi()))
