"""Background jobs: forks of a web worker by default, or Celery tasks.

A visitor holds a *ticket* for a *run*, and identical requests get tickets for the same run. Web
workers and runs talk only through a *board*: a folder, or Redis.
"""
