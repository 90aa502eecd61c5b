"""The web application: a list of blueprints."""

from flask import Blueprint, Flask

from mathkg.graph.repository import Repository
from mathkg.web.context import Service
from mathkg.web.settings import WebSettings

BLUEPRINTS: tuple[Blueprint, ...] = ()


def create_app(repository: Repository, settings: WebSettings) -> Flask:
    app = Flask(__name__)
    app.extensions["mathkg"] = Service(repository, settings)
    for blueprint in BLUEPRINTS:
        app.register_blueprint(blueprint)
    return app
