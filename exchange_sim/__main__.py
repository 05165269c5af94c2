from exchange_sim.cli.main import main

main(prog_name="exchange-sim")
