"""The commands under ``mathkg msc``."""

from typer import Typer

from mathkg.cli.commands.msc_export import export
from mathkg.cli.commands.msc_migrate import migrate

app = Typer(help="Work with the classification and its versions.", no_args_is_help=True)
app.command()(export)
app.command()(migrate)
