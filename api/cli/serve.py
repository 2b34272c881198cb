"""`dripwatch serve`."""

import typer
import uvicorn

from api.app import create_app
from api.cli.database import open_database
from api.settings import load_settings

app = typer.Typer()


@app.command()
def serve(host: str = "127.0.0.1", port: int = 8000) -> None:
    """Run the web app and the API."""
    settings = load_settings()
    uvicorn.run(create_app(settings, open_database(settings)), host=host, port=port)
