from harpseal.cli.main import run

run()
