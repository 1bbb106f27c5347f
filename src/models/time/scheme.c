// SPDX-License-Identifier: GPL-3.0-or-later
#include "models/time/scheme.h"

// ARK4(3)7L[2]SA of Kennedy and Carpenter (2019): order 4, L-stable, stage order 2.
#define WEIGHTS                                                                                    \
  0, 0, 9164257142617. / 17756377923965, -10812980402763. / 74029279521829,                        \
      1335994250573. / 5691609445217, 2273837961795. / 8368240463276

static const rayl_tableau KENNEDY_CARPENTER = {
    .stages = 7,
    .diagonal = 0.1235,
    .implicit = {{0},
                 {0.1235},
                 {624185399699. / 4186980696204, 624185399699. / 4186980696204},
                 {1258591069120. / 10082082980243, 1258591069120. / 10082082980243,
                  -322722984531. / 8455138723562},
                 {-436103496990. / 5971407786587, -436103496990. / 5971407786587,
                  -2689175662187. / 11046760208243, 4431412449334. / 12995360898505},
                 {-2207373168298. / 14430576638973, -2207373168298. / 14430576638973,
                  242511121179. / 3358618340039, 3145666661981. / 7780404714551,
                  5882073923981. / 14490790706663},
                 {WEIGHTS}},
    .explicit = {{0},
                 {0.247},
                 {0.06175, 2694949928731. / 7487940209513},
                 {464650059369. / 8764239774964, 878889893998. / 2444806327765,
                  -952945855348. / 12294611323341},
                 {476636172619. / 8159180917465, -1271469283451. / 7793814740893,
                  -859560642026. / 4356155882851, 1723805262919. / 4571918432560},
                 {6338158500785. / 11769362343261, -4970555480458. / 10924838743837,
                  3326578051521. / 2647936831840, -880713585975. / 1841400956686,
                  -1428733748635. / 8843423958496},
                 {760814592956. / 3276306540349, 760814592956. / 3276306540349,
                  -47223648122716. / 6934462133451, 71187472546993. / 9669769126921,
                  -13330509492149. / 9695768672337, 11565764226357. / 8513123442827},
                 {WEIGHTS, 0.1235}},
    .order = 4,
    .stiff_order = 2,
    .least_steps = 8,
};

// The paper's: the products are those of the old state, which leaves order 1.
static const rayl_tableau CRANK_NICOLSON = {
    .stages = 2,
    .diagonal = 0.5,
    .implicit = {{0}, {0.5}},
    .explicit = {{0}, {1}, {1}},
    .order = 1,
    .stiff_order = 1,
    .least_steps = 64,
    .trapezoidal = true,
};

const rayl_tableau *rayl_tableau_of(rayl_scheme scheme) {
  return scheme == RAYL_SCHEME_CRANK_NICOLSON ? &CRANK_NICOLSON : &KENNEDY_CARPENTER;
}

double rayl_tableau_time(const rayl_tableau *tableau, int stage) {
  double sum = stage > 0 ? tableau->diagonal : 0;
  for (int j = 0; j < stage; j++) sum += tableau->implicit[stage][j];
  return sum;
}
