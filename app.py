"""The dashboard for a WSGI server of your own:

    gunicorn --preload --timeout 120 --limit-request-line 0 app:server

``harpseal serve`` does the same with the right settings.
"""

from harpseal.dashboard.app import create_app

app = create_app()
server = app.server
