"""The names that a study cannot take for its own use.

The list is closed: a column that is added to the registry gives way to a study that already uses its name.
"""

_NAMES = """
h b b_top b_bottom c d t tw tf tf_top tf_bottom r alloy form fo fu buckling_class heat_treated E G
gamma_M1 gamma_M2 It_factor b_haz rho_o_haz rho_u_haz process cross_weld x_weld L ky kz kw Lcr_y Lcr_z
Lcr_T L_LT kz_LT kw_LT load_case psi zg C1 C2 C3 N_Ed My_Ed Mz_Ed q_Ed row status A mass y_gc z_gc Iy Iz
Iyz I1 I2 theta y_sc z_sc It Iw zj Wt Wel_y Wel_z Wpl_y Wpl_z class_N class_y class_z A_eff Ieff_y
Ieff_z Weff_y Weff_z alpha_y alpha_z N_t_Rd N_c_Rd My_Rd Mz_Rd Ncr_y Ncr_z Ncr_T Ncr_TF lambda_y chi_y
N_b_y_Rd lambda_z chi_z N_b_z_Rd lambda_T chi_T N_b_T_Rd N_b_Rd mode Mcr lambda_LT chi_LT M_b_Rd
U_section U_y U_z U_LT U load_factor k_h v_flange sigma_web sigma_flange_root sigma_flange_tip sigma_x
"""

RESERVED = frozenset(_NAMES.split())
