import pytest

from fluidlib.figures.lab_data import on_moody


@pytest.mark.parametrize(
    "runs", [([], []), ([1e3, 1e4], [0.1]), ([1e3, 1e4], [0.06, 0.03], [0.01, 0.01, 0.01])]
)
def test_the_moody_plot_refuses_runs_that_do_not_pair_up(runs):
    with pytest.raises(ValueError, match="same one or more runs"):
        on_moody(*runs)
