#include "pricing/pricing.h"

int main() { return WithVat(100, 19) == 119 ? 0 : 1; }
