/* Stand-ins for a firmware's own memcpy and soft-float multiplication. Linked, but never run. */

void memcpy(void);
void MULTIPLY(void);

void memcpy(void) {}
void MULTIPLY(void) {}
