# The library and the command, from the tarball of `make dist`, which VANISH_TARBALL names.
# A feedstock gives that tarball's url and sha256 in place of the path.

context:
  version: 0.3.0

package:
  name: libvanish
  version: ${{ version }}

source:
  path: ${{ env.get("VANISH_TARBALL") }}

build:
  number: 0
  skip: win
  script:
    - make install notices prefix="$PREFIX" LDCONFIG=true
    - cp "target/$CARGO_BUILD_TARGET/system/crate-notices" .

requirements:
  build:
    - ${{ compiler("c") }}
    - ${{ stdlib("c") }}
    - ${{ compiler("rust") }}
    - make
    - python >=3.11
  run_exports:
    # Every later release keeps the C interface.
    - libvanish >=${{ version }}

tests:
  - package_contents:
      bin: [vanish]
      include: [vanish.h, vanish.hpp]
      lib: [vanish]
      files: [lib/pkgconfig/vanish.pc, lib/cmake/vanish/vanish-config.cmake]
  - script:
      - test "$(echo '[[1, 2]]' | vanish basis - --variables x,y | tr -d '\n')" = "y - 2x - 1"

about:
  summary: Exact reduced Gröbner bases of vanishing ideals of points with multiplicity structures
  license: MIT OR Apache-2.0
  license_file: [LICENSE-MIT, LICENSE-APACHE, crate-notices]
