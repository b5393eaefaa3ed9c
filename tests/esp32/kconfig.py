"""Resolves a file of settings through ESP-IDF's own Kconfig files, and prints every option's value as JSON."""
import glob
import json
import os
import re
import sys

import kconfiglib

idf, chip, settings, scratch = sys.argv[1:]
os.environ.update(
    IDF_PATH=idf,
    IDF_TARGET=chip,
    IDF_TOOLCHAIN="gcc",
    IDF_VERSION="6.0",
    IDF_INIT_VERSION="6.0",
    IDF_ENV_FPGA="",
    IDF_MINIMAL_BUILD="n",
    COMPONENT_KCONFIGS_EXCLUDED_SOURCE_FILE=os.devnull,
    COMPONENT_KCONFIGS_PROJBUILD_EXCLUDED_SOURCE_FILE=os.devnull,
)
for variable, name in [("KCONFIGS", "Kconfig"), ("KCONFIGS_PROJBUILD", "Kconfig.projbuild")]:
    listing = os.environ[f"COMPONENT_{variable}_SOURCE_FILE"] = os.path.join(scratch, name)
    with open(listing, "w") as file:
        paths = sorted(glob.glob(f"{idf}/components/*/{name}"))
        # That one, which the firmware does not use, has syntax that only Espressif's fork of kconfiglib reads.
        file.writelines(f'source "{path}"\n' for path in paths if "/fatfs/" not in path)

kconfig = kconfiglib.Kconfig(f"{idf}/Kconfig", warn=False)
# ESP-IDF reads a setting with no value as "n".
given = os.path.join(scratch, "given")
with open(settings) as source, open(given, "w") as file:
    file.write(re.sub(r"=$", "=n", source.read(), flags=re.M))
kconfig.load_config(given)
print(json.dumps({symbol.name: symbol.str_value for symbol in kconfig.unique_defined_syms}))
