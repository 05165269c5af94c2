name: exchange-sim
on: [push, pull_request]
permissions:
  contents: read
jobs:
  scenarios:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      # Name the source that you trust for exchange-sim: your package index, a wheel or a git URL.
      - run: pip install "REQUIREMENT"
      - run: exchange-sim run scenarios --config exchange-sim.toml --junit reports/junit.xml --html reports/scenarios.html
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: exchange-sim-reports
          path: reports
