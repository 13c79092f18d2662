/* Stand-ins for a firmware's own memcpy and soft-float multiplication. Linked, but never run. */

void memcpy(void);
void MULTIPLY(void);

void memcpy(void) {}
void MULTIPLY(void) {}

/* ARM's libgcc has multiplication and division in one object, so a firmware replaces both. */
#ifdef __arm__
void __aeabi_ddiv(void);
void __aeabi_ddiv(void) {}
#endif
