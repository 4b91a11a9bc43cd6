"""How this installation is set up. Each field is an environment variable, HARPSEAL_NAME."""

import os
from pathlib import Path
from tempfile import gettempdir
from typing import Literal

from platformdirs import user_cache_path, user_data_path
from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator

from harpseal.errors import InputError
from harpseal.i18n import _

_USER = os.getuid() if hasattr(os, "getuid") else "jobs"


class Config(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)

    cache_dir: Path = Field(default_factory=lambda: user_cache_path("harpseal"))
    cache_mb: int = Field(1000, ge=1)
    data_dir: Path = Field(default_factory=lambda: user_data_path("harpseal"))
    uploads_mb: int = Field(500, ge=1)
    workers: int = Field(2, ge=1, le=64)
    max_jobs: int = Field(2, ge=1, le=256)
    job_seconds: float = Field(600, gt=0, le=86_400)
    job_mb: int = Field(1200, ge=100)
    absence_seconds: float = Field(20, ge=2, le=86_400)
    jobs_dir: Path = Field(default_factory=lambda: Path(gettempdir(), f"harpseal-{_USER}"))
    redis_url: str = Field("", pattern=r"^(rediss?://.+)?$")
    url_prefix: str = Field("/", pattern=r"^[A-Za-z0-9_./~-]+$")
    allowed_hosts: str = Field("", pattern=r"^[A-Za-z0-9_.*, -]*$")
    log_level: Literal["debug", "info", "warning", "error"] = "info"

    @property
    def hosts(self) -> list[str]:
        return self.allowed_hosts.replace(",", " ").split()

    @field_validator("url_prefix")
    @classmethod
    def _between_slashes(cls, prefix: str) -> str:
        return f"/{prefix.strip('/')}/".replace("//", "/")


def load_config() -> Config:
    variables = {name.lower(): value for name, value in os.environ.items()}
    given = {name: variables.get(f"harpseal_{name}") for name in Config.model_fields}
    try:
        return Config.model_validate({name: value for name, value in given.items() if value})
    except ValidationError as error:
        problem = error.errors()[0]
        raise InputError(
            _("The environment variable {name} cannot be used: {cause}.").format(
                name=f"HARPSEAL_{str(problem['loc'][0]).upper()}",
                cause=problem["msg"],
            )
        ) from None
