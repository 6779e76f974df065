/* The OpenType functions are declared with the rest. */

#include "hb.h"
