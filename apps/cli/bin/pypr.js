// What bin/pypr runs when the C client will not do.
require("../dist/launch.cjs").launch("pypr");
