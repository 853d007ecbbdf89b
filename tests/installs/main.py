import json
import sys

import offpath

print(json.dumps(offpath.run(sys.argv[1]).to_dict()))
