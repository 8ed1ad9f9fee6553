from pathlib import Path

import pytest

from fluidlib.figures.town import town
from tests.physics.network_cases import epanet_results, load_wntr

EPANET_FILE = Path(__file__).parents[2] / "notebooks" / "data" / "town.inp"


@pytest.mark.filterwarnings("ignore:Changing the headloss formula")
@pytest.mark.parametrize("demand_factor", [1, 2])
def test_the_epanet_file_is_the_town_of_the_lesson(demand_factor, tmp_path):
    wntr = load_wntr()
    model = wntr.network.WaterNetworkModel(str(EPANET_FILE))
    model.options.hydraulic.demand_multiplier = demand_factor
    theirs, ours = epanet_results(model, tmp_path), town(demand_factor).solve()
    pressure_heads = theirs.node["pressure"].iloc[0][list(ours.pressure_head)]
    assert ours.pressure_head == pytest.approx(dict(pressure_heads), abs=0.2)
    assert ours.flow == pytest.approx(dict(theirs.link["flowrate"].iloc[0]), abs=3e-4)
