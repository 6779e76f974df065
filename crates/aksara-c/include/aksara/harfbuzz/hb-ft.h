#include "../hb-ft.h"
