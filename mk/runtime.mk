# SPDX-License-Identifier: GPL-3.0-or-later
# How the runtime is compiled and linked, here and in every project that `rayl gen` writes.
#
#   NATIVE=1   use every instruction of this processor; the program may not run on another
#   MPI=1      spread sweeps over the ranks of mpirun
#   STATIC=0   load the numerical libraries at start-up, even if a static link would work

CFLAGS ?= -O3
STATIC ?= 1
PKG_CONFIG ?= pkg-config

# Debian lets tcc and pcc be cc, and neither can compile the runtime.
ifeq ($(origin CC),default)
CC := $(shell for name in cc gcc clang; do case $$(realpath "$$(command -v $$name)" 2>/dev/null) in \
  (''|*tcc|*pcc) ;; (*) echo $$name; exit;; esac; done; echo cc)
endif

# The last three let loops vectorise. None of them reorders a sum or assumes finite numbers.
LANGUAGE := -std=c11 -D_XOPEN_SOURCE=700 -fopenmp-simd -fno-math-errno -fno-trapping-math
# Complex products in line, without the call that recovers infinities. Older clang lacks it.
LANGUAGE += $(shell $(CC) -fcx-limited-range -Werror -E -xc /dev/null >/dev/null 2>&1 \
  && echo -fcx-limited-range)
WARNINGS := -Wall -Wextra -Wconversion

# Debian points hdf5.pc at a parallel HDF5 as soon as one is installed. Rayl needs none.
HDF5 := hdf5
ifneq ($(filter -lmpi%,$(shell $(PKG_CONFIG) --libs hdf5 2>/dev/null)),)
HDF5 := $(shell $(PKG_CONFIG) --exists hdf5-serial && echo hdf5-serial || echo hdf5)
endif

# A library goes in the first list if pkg-config knows it, and otherwise in the second. The third
# has what their archives need in turn. GSL is named without its own CBLAS, so that it calls
# OpenBLAS as LAPACK does. GTS is named without its flags, which would export every symbol.
LIBRARIES := fftw3 glib-2.0 lapacke openblas $(HDF5) jansson popt zlib
PLAIN_LIBS := -lgsl -lgts -lumfpack -lamd -ldeflate
INDIRECT_LIBS := -lsuitesparseconfig -lsz -laec -lz \
  $(filter -lpcre% -lsysprof% -latomic,$(shell $(PKG_CONFIG) --static --libs glib-2.0))

RUNTIME_FLAGS := $(LANGUAGE) $(WARNINGS) -fopenmp -Isrc \
  $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(LIBRARIES)))

NUMERICAL_LIBS := $(PLAIN_LIBS) $(shell $(PKG_CONFIG) --libs $(LIBRARIES))
SHARED_LIBS := -Wl,--as-needed $(NUMERICAL_LIBS)
# HDF5 1.14 names its network driver, and so would need curl, libcrypto and thirty libraries more.
# The driver for plain files stands in.
NO_NETWORK_DRIVER := -Wl,--wrap=H5FD_ros3_init,--defsym=__wrap_H5FD_ros3_init=H5FD_sec2_init
# Rayl orders its sparse matrices itself, so UMFPACK never calls CHOLMOD, which needs a shared METIS.
NO_CHOLMOD := -Wl,--wrap=umf_l_cholmod,--defsym=__wrap_umf_l_cholmod=rayl_out_of_memory
STATIC_LIBS := $(NO_NETWORK_DRIVER) $(NO_CHOLMOD) \
  -Wl,-Bstatic,--start-group $(NUMERICAL_LIBS) $(INDIRECT_LIBS) -Wl,--end-group,-Bdynamic \
  -l:libgfortran.so.5
SYSTEM_LIBS := -fopenmp -lm -ldl

ifeq ($(NATIVE),1)
RUNTIME_FLAGS += -march=native
endif
ifeq ($(MPI),1)
ifneq ($(shell $(PKG_CONFIG) --exists ompi-c && echo found),found)
$(error MPI=1 needs Open MPI: install libopenmpi-dev, or put ompi-c.pc on PKG_CONFIG_PATH)
endif
RUNTIME_FLAGS += -DRAYL_MPI $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags ompi-c))
SYSTEM_LIBS += $(shell $(PKG_CONFIG) --libs ompi-c)
endif

# $(call link_either,COMMAND,STATIC_FLAGS,SHARED_FLAGS) links $@. Loading shared libraries takes
# longer than a solve, so it tries the archives first. The linker's words are kept in LINK_LOG.
LINK_LOG = $@.link
ifeq ($(STATIC),1)
link_either = $1 $2 -Wl,--trace -o $@ >$(LINK_LOG) 2>&1 || { \
  mv $(LINK_LOG) $(LINK_LOG)-failed && $1 $3 -o $@ && \
  echo "note: $@ has shared libraries, and starts more slowly. $(LINK_LOG)-failed says why." >&2; }
else
link_either = rm -f $(LINK_LOG) && $1 $3 -o $@
endif
link_solver = $(call link_either,$1,$(STATIC_LIBS) $(SYSTEM_LIBS),$(SHARED_LIBS) $(SYSTEM_LIBS))
# What a link depends on, beside its command.
LINK_SETTINGS := STATIC=$(STATIC) $(STATIC_LIBS) $(SYSTEM_LIBS)

# $(call remember,FILE,TEXT) rewrites FILE when TEXT changes, so that what depends on it is rebuilt.
# Make 4.3 sometimes keeps the newline at the end of what it reads.
same = $(and $(findstring x$1,x$2),$(findstring x$2,x$1))
remember = $(if $(call same,$(strip $(file <$1)),$(strip $2)),,$(shell mkdir -p $(dir $1))$(file >$1,$(strip $2)))
