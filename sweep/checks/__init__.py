"""The stages of the calculation. Each module offers the stages that a request allows."""
