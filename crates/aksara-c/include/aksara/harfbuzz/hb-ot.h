#include "../hb-ot.h"
