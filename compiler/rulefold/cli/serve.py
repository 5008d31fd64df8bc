"""`rulefold serve`."""

import contextlib
import time

import click

from rulefold.cli.options import RulesOptions, rules_options
from rulefold.cli.printing import print_diagnostics


@click.command()
@click.option("--port", type=click.IntRange(0, 65535), default=8000, help="Default: 8000. 0 takes any free port.")
@click.option("--open", "opens", is_flag=True, help="Open the preview in your browser.")
@rules_options
def serve(rules: RulesOptions, port: int, opens: bool) -> None:
    """Preview the rulebook, rebuilt whenever you save.

    Only this computer can see it, and nothing is written to disk.
    """
    with contextlib.suppress(KeyboardInterrupt):
        from rulefold.tools.preview import Preview, serving

        preview = Preview(rules.folder, drafts=rules.drafts, known_on=rules.known_on)
        with serving(preview, port) as url:
            click.echo(f"The preview is at {url} until you press Ctrl-C.")
            if opens:
                click.launch(url)
            for report in preview.follow_saves():
                print_diagnostics(report)
                click.echo(f"{time.strftime('%H:%M:%S')} {preview.state.summary or 'The preview is up to date.'}")
