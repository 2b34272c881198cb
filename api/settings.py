"""Settings, read from environment variables that begin with DRIPWATCH_."""

from pathlib import Path
from typing import Literal

from platformdirs import user_data_path
from pydantic import Field, SecretStr, ValidationError, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from evaluation.errors import InputError
from models.db.database import sqlite_address

SHORTEST_PASSPHRASE = 12


class Settings(BaseSettings):
    """What an operator can set; docs/operating.md explains each."""

    model_config = SettingsConfigDict(env_prefix="DRIPWATCH_", env_ignore_empty=True)

    data_dir: Path = Field(default_factory=lambda: user_data_path("dripwatch", appauthor=False))
    database_url: SecretStr | None = None
    allow_private_destinations: bool = False
    mail_relay: SecretStr | None = None
    mail_relay_daily_limit: int = Field(default=500, ge=1)
    backup_passphrase: SecretStr | None = Field(default=None, min_length=SHORTEST_PASSPHRASE)
    backup_copy_dir: Path | None = None
    public_url: str | None = Field(default=None, pattern=r"^https?://[^/\s?#]+/?$")
    trusted_proxies: str = "127.0.0.1,::1"
    metrics_token: SecretStr | None = None
    log_level: Literal["debug", "info", "warning", "error"] | None = None
    schedule_interval_s: float = Field(default=20, ge=0)
    job_processes: int | None = Field(default=None, ge=1)
    demo: bool = False
    # `serve` tells its workers how many they are.
    workers: int = Field(default=1, ge=1)
    # `serve --lan` tells its workers the addresses that phones use.
    lan_urls: list[str] = []
    web_dir: Path = Path(__file__).with_name("web")

    @field_validator("mail_relay")
    @classmethod
    def _is_mail(cls, relay: SecretStr | None) -> SecretStr | None:
        if relay and not relay.get_secret_value().startswith(("mailto://", "mailtos://")):
            raise ValueError("must be an Apprise URL that begins with mailtos:// or mailto://")
        return relay

    @property
    def database_address(self) -> str:
        """The database's URL: the one given, or else the SQLite file in the data folder."""
        if self.database_url:
            return self.database_url.get_secret_value()
        return sqlite_address(self.data_dir.absolute() / "dripwatch.db")

    @property
    def passphrase(self) -> str | None:
        """What backups are encrypted with, if they are."""
        return self.backup_passphrase.get_secret_value() if self.backup_passphrase else None

    @property
    def origin(self) -> str | None:
        """The public address with no closing slash, ready to begin a link."""
        return self.public_url.rstrip("/") if self.public_url else None


def load_settings() -> Settings:
    """Read the environment, naming the variable that is wrong but never its value."""
    try:
        return Settings()
    except ValidationError as invalid:
        error = invalid.errors()[0]
        raise InputError(error["msg"], place=f"DRIPWATCH_{error['loc'][0]}".upper()) from None
