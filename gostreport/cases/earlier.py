"""The keys that release 1.1.0 read. These lists never grow.

A spreadsheet holds free text beside its cases: titles, notes, descriptions. Text that 1.1.0 passed over may spell a
later key, and must still be passed over. So only these keys tell where a table is, and a label that means one of them
means nothing else.
"""

from __future__ import annotations

_COMMON = """standard name arithmetic mode designation title organization revision version date letter developer checker
    norm_controller approver inventory_number replaced_inventory_number duplicate_inventory_number purpose remarks lang
    frame detail layout"""
_CASES = {
    "GOST 19326-73": """z1 z2 m_n m_te beta_n hand Sigma alpha_n h_a_coef c_coef rho_f_coef form d0 b b_gost_12289 x_n1
        x_tau1 cutting W2 K_l R_e_target m_te_target m_n_target K K_a1 K_a2 delta_f1 delta_f2 delta_a1 delta_a2 rho_k0
        hardened localized_contact d_ae_cut1 d_ae_cut2 torque1 speed_increasing R_machine W2_stock d0_stock
        accuracy_grade chord_deviations1 chord_deviations2 designation1 designation2 decimals""",
    "GOST 17744-72": """z1 z2 m a beta b hand herringbone rho_a_coef l_a_coef h_a_coef h_f_coef alpha_k alpha_y z_n1
        z_n2 D_k d_a0 accuracy_grade span_deviations1 span_deviations2 chord_deviations1 chord_deviations2 designation1
        designation2 decimals""",
}
_REQUESTS = {
    "GOST 19326-73": """u d_e2 d_e1 R_e u_tolerance size_tolerance count modules z1 beta_n Sigma d0_stock W2_stock
        R_machine form cutting b b_gost_12289 hand hardened speed_increasing torque1""",
    "GOST 17744-72": "u a modules u_tolerance size_tolerance count z1 b herringbone hand",
}
EARLIER_OPEN_TABLES = ("drawing", "tolerance", "accepted")
#: The results that have since become inputs too. A drawing could give them any value.
FORMER_RESULTS = ("d_e1", "d_e2", "R_e")


def is_earlier(standard_id: str | None, table: str, key: str, *, request: bool = False) -> bool:
    """Whether 1.1.0 had a key of a case or of a request. All the keys of a later standard count."""
    if table != "gear":
        return key in _COMMON.split()
    own = (_REQUESTS if request else _CASES).get(standard_id or "")
    return own is None or key in own.split()
