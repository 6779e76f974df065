#include "../hb.h"
